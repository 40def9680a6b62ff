/** The command that runs the benchmarks, and the list of them. */
@NullMarked
package org.splaylist.bench;

import org.jspecify.annotations.NullMarked;
