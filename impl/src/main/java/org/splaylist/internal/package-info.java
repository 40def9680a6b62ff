/**
 * The parts of the map. Nothing here or below is exported, and all of it may change.
 *
 * <p>Read {@code proofs-notes/overview.md} first. It explains the layers, and its glossary defines
 * the words that these comments use.
 */
@NullMarked
package org.splaylist.internal;

import org.jspecify.annotations.NullMarked;
