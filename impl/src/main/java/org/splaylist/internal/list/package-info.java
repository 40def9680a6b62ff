/** Nodes and leaves: what the map holds. Nothing here takes a lock. */
@NullMarked
package org.splaylist.internal.list;

import org.jspecify.annotations.NullMarked;
