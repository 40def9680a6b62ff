/**
 * What the tests of several modules share: the tier of a run, a watchdog for livelocks, and the
 * workloads, which the command and the benchmarks use too. Nothing here knows the library.
 */
@NullMarked
package org.splaylist.support;

import org.jspecify.annotations.NullMarked;
