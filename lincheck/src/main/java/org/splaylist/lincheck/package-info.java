/** Races on the production map: where they start, and which structural steps they took. */
@NullMarked
package org.splaylist.lincheck;

import org.jspecify.annotations.NullMarked;
