/**
 * What the splay-list must do, in plain sequential code: its invariants, and the checker that runs
 * the production map beside a model. Only {@link org.splaylist.specs.probe} sees the map's
 * internals.
 */
@NullMarked
package org.splaylist.specs;

import org.jspecify.annotations.NullMarked;
