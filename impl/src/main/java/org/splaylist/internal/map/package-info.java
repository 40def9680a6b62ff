/** The operations, sampling and the hot-key table: where list and index meet. */
@NullMarked
package org.splaylist.internal.map;

import org.jspecify.annotations.NullMarked;
