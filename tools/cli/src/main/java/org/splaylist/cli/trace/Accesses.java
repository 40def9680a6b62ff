package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.pastLimit;
import static org.splaylist.cli.trace.TraceException.quote;

import java.util.Locale;
import java.util.regex.Pattern;

/** Collects a trace from the words that a layout finds in its rows, within the limits. */
final class Accesses {
  static final int MAX_SCAN = 1_000_000;

  private static final Pattern COUNT = Pattern.compile("\\+?0*+[1-9][0-9]{0,8}");

  private final TraceLimits limits;
  private final Notes notes;
  private Trace.Builder trace = new Trace.Builder();
  private Spellings keys = new Spellings();

  /** One while the first access may yet turn out to be a header. */
  private int allowance;

  Accesses(TraceLimits limits, Notes notes) {
    this.limits = limits;
    this.notes = notes;
  }

  /** Adds an access. What the row lacks is empty, and an empty name means a get. */
  void add(String name, String key, String count, long line) throws TraceException {
    Operation operation = name.isEmpty() ? Operation.GET : OperationNames.find(name);
    if (operation == null) {
      throw new TraceException(
          line,
          quote(name)
              + " is not "
              + OperationNames.ADVICE
              + "; remove such rows, or give --op none to read all rows as gets");
    } else if (!operation.hasKey()) {
      if (!key.isEmpty()) {
        notes.add(
            "poll's key", line, () -> "a poll takes no key, so " + quote(key) + " is ignored");
      }
      trace.addPoll(operation);
    } else if (key.isEmpty()) {
      throw new TraceException(line, (name.isEmpty() ? "this row" : quote(name)) + " has no key");
    } else if (operation == Operation.SCAN) {
      trace.addScan(keys.indexOf(key, line), entriesToScan(count, line));
    } else {
      if (operation == Operation.PUT && OperationNames.isOnlyLikePut(name)) {
        notes.add(name.toLowerCase(Locale.ROOT), line, () -> quote(name) + " is replayed as a put");
      }
      trace.add(operation, keys.indexOf(key, line));
    }
    requireWithinLimits(line);
  }

  private static int entriesToScan(String count, long line) throws TraceException {
    if (COUNT.matcher(count).matches() && Integer.parseInt(count) <= MAX_SCAN) {
      return Integer.parseInt(count);
    }
    throw new TraceException(
        line,
        count.isEmpty()
            ? "a scan has no count; write scan KEY COUNT, or in a table give --count COLUMN"
            : String.format(
                Locale.ROOT, "a scan's count is from 1 to %,d, not %s", MAX_SCAN, quote(count)));
  }

  private void requireWithinLimits(long line) throws TraceException {
    if (trace.size() - allowance > limits.accesses()) {
      throw pastLimit(line, limits.accesses(), "accesses");
    } else if (keys.size() - allowance > limits.keys()) {
      throw pastLimit(line, limits.keys(), "distinct keys");
    } else if (keys.characters() > limits.keyCharacters()) {
      throw pastLimit(line, limits.keyCharacters(), "characters in the distinct keys");
    }
  }

  int size() {
    return trace.size();
  }

  /** Returns whether there are keys after the first {@code words}, and all of them are integers. */
  boolean areIntegersAfter(int words) {
    return keys.size() > words && keys.nonIntegers() == words;
  }

  /** Keeps the first access out of the limits, until {@link #settleFirst}. */
  void doubtFirst() {
    allowance = 1;
  }

  /** Keeps or forgets the first access. If it goes, no other may have its key, and none follow. */
  void settleFirst(boolean keep, long lastLine) throws TraceException {
    allowance = 0;
    if (!keep) {
      trace.dropFirst();
      trace.renumberKeys(index -> index - 1);
      keys.dropFirst();
    }
    requireWithinLimits(lastLine);
  }

  /** Turns each get of a key that is spelt like a poll into that poll. There is no scan yet. */
  void turnKeysIntoPolls() {
    Trace.Builder old = trace;
    Spellings oldKeys = keys;
    trace = new Trace.Builder();
    keys = new Spellings();
    for (int access = 0; access < old.size(); access++) {
      Spellings.Spelling key = oldKeys.get(old.keyIndex(access));
      Operation named = OperationNames.find(key.text());
      if (named != null && !named.hasKey()) {
        trace.addPoll(named);
      } else {
        trace.add(old.operation(access), keys.indexOf(key.text(), key.line()));
      }
    }
  }

  Trace<?> toTrace() throws TraceException {
    if (keys.size() == 0) {
      throw new TraceException("the trace has no " + (trace.size() == 0 ? "accesses" : "keys"));
    }
    return keys.toTrace(trace, notes);
  }
}
