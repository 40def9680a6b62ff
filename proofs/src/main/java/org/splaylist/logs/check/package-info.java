/** Judges a log: by the two Coq models, and by the table of which lock guards which field. */
@NullMarked
package org.splaylist.logs.check;

import org.jspecify.annotations.NullMarked;
