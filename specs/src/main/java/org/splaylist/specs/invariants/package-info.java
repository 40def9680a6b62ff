/** The shape of a list, what must be true of it, and how a failure is shown. */
@NullMarked
package org.splaylist.specs.invariants;

import org.jspecify.annotations.NullMarked;
