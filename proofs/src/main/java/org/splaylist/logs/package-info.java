/** Log validation: the Coq models must accept what the built library does. */
@NullMarked
package org.splaylist.logs;

import org.jspecify.annotations.NullMarked;
