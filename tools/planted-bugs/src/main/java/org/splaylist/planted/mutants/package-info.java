/** Derives concurrency mutants from the library's source, by rule and with no site picked. */
@NullMarked
package org.splaylist.planted.mutants;

import org.jspecify.annotations.NullMarked;
