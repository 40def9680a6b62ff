/** The parts of the map. Nothing here or below is exported, and all of it may change. */
@NullMarked
package org.splaylist.internal;

import org.jspecify.annotations.NullMarked;
