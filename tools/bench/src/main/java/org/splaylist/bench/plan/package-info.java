/** What is measured: peers, operations, keys and workloads. */
@NullMarked
package org.splaylist.bench.plan;

import org.jspecify.annotations.NullMarked;
