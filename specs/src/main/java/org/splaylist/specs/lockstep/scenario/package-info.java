/** Sequences of operations for the lockstep checker, which a generator can make and shrink. */
@NullMarked
package org.splaylist.specs.lockstep.scenario;

import org.jspecify.annotations.NullMarked;
