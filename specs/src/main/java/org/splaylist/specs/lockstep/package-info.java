/** The checkers that run the map beside a plain sorted map, and the index beside its model. */
@NullMarked
package org.splaylist.specs.lockstep;

import org.jspecify.annotations.NullMarked;
