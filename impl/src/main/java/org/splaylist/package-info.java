/**
 * A concurrent sorted map and set that learn which keys are hot. Start with {@link
 * org.splaylist.ConcurrentSplayListMap}. A {@link org.splaylist.MapSnapshot} reads one instant of a
 * map, and a {@link org.splaylist.Batch} makes several writes at one instant.
 *
 * <p>The algorithm is from <i>The Splay-List: A Distribution-Adaptive Concurrent Skip-List</i> by
 * Vitaly Aksenov, Dan Alistarh, Alexandra Drozdova and Amirkeivan Mohtashami.
 */
@NullMarked
package org.splaylist;

import org.jspecify.annotations.NullMarked;
