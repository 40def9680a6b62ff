/** Judges a log: by the two Coq models, and by the table of which lock guards which field. */
@NullMarked
package org.splaylist.tracing.check;

import org.jspecify.annotations.NullMarked;
