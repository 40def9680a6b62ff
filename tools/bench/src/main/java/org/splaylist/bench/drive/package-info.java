/** The timed loops. Each map gets its own copy of these classes. */
@NullMarked
package org.splaylist.bench.drive;

import org.jspecify.annotations.NullMarked;
