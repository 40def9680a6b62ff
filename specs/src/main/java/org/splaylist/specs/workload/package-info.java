/**
 * The paper's distributions of accesses, shared by the models' tests, the command and the
 * benchmarks.
 */
@NullMarked
package org.splaylist.specs.workload;

import org.jspecify.annotations.NullMarked;
