/** Trace validation: the Coq models must accept what the built library does. */
@NullMarked
package org.splaylist.tracing;

import org.jspecify.annotations.NullMarked;
