/** Generates scenarios, runs them one thread at a time, and logs their shared accesses. */
@NullMarked
package org.splaylist.logs.run;

import org.jspecify.annotations.NullMarked;
