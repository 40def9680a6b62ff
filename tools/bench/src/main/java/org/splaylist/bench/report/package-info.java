/** The CSV files, and the tables and charts made from them. */
@NullMarked
package org.splaylist.bench.report;

import org.jspecify.annotations.NullMarked;
