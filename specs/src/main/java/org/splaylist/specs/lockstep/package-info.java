/** The checker that runs the production map beside a model, call for call. */
@NullMarked
package org.splaylist.specs.lockstep;

import org.jspecify.annotations.NullMarked;
