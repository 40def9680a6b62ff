package org.splaylist.cli.trace;

import org.jspecify.annotations.Nullable;

/**
 * What the user says of a trace's layout. What is null is found from the trace. A column is a name,
 * or a number from 1.
 *
 * @param wholeLines whether each line is one key, in which case the rest is ignored
 * @param operation the column of the operations, or {@link #NO_COLUMN} if all are gets
 * @param count the column that says how many entries a scan reads
 */
public record TraceOptions(
    boolean wholeLines,
    @Nullable String key,
    @Nullable String operation,
    @Nullable String count,
    @Nullable Separator separator) {
  public static final TraceOptions NONE = new TraceOptions(false, null, null, null, null);
  public static final TraceOptions WHOLE_LINES = new TraceOptions(true, null, null, null, null);
  public static final String NO_COLUMN = "none";

  /** Returns whether anything is said of columns. */
  public boolean hasColumns() {
    return key != null || operation != null || count != null || separator != null;
  }
}
