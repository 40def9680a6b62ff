/** Order, ranks and hashes. */
@NullMarked
package org.splaylist.internal.key;

import org.jspecify.annotations.NullMarked;
