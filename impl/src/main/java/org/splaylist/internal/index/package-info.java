/**
 * The paper's algorithm: towers, the forward pass and ageing. It sees no key, leaf or value, so no
 * code of the user's ever runs under its locks.
 *
 * <p>Locks are only tried, never waited for. A call can overflow the stack and a field access
 * cannot, so every unlock is a field write in a {@code finally} block, and no call separates the
 * writes of a relink.
 */
@NullMarked
package org.splaylist.internal.index;

import org.jspecify.annotations.NullMarked;
