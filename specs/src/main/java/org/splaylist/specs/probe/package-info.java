/** What a check uses to steer the production map. */
@NullMarked
package org.splaylist.specs.probe;

import org.jspecify.annotations.NullMarked;
