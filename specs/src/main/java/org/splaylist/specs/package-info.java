/**
 * What the splay-list must do, in plain sequential code: its models, its invariants, and the
 * checkers that run the library beside them. Only {@link org.splaylist.specs.probe} sees the map's
 * internals.
 */
@NullMarked
package org.splaylist.specs;

import org.jspecify.annotations.NullMarked;
