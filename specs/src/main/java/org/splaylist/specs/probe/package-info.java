/** What a check uses to set up, steer and look into the production map. */
@NullMarked
package org.splaylist.specs.probe;

import org.jspecify.annotations.NullMarked;
