/** How deep the checks of a run go, shared by every checking module. */
@NullMarked
package org.splaylist.specs.tier;

import org.jspecify.annotations.NullMarked;
