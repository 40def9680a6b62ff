/** Reads access traces, as people and spreadsheets save them. Start at {@link TraceReader}. */
@NullMarked
package org.splaylist.cli.trace;

import org.jspecify.annotations.NullMarked;
