package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.quote;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Trace format 1: a row is {@code KEY}, {@code OPERATION KEY}, {@code scan KEY COUNT} or a poll.
 * Almost any word alone is a key, so that a trace of words stays one.
 */
final class PlainLayout implements Layout {
  private static final Pattern BEFORE_PIPE =
      Pattern.compile("\\h*+(\"?)([\\p{L}_-]++)\\1(?:\\|| ++\\| )");
  private static final Pattern GLUED = Pattern.compile("(\\p{L}{3,}+)[\\h,;|:=(]");

  private final Sample sample;
  private final Accesses accesses;
  private final Notes notes;
  private @Nullable PlainHeading heading;
  private long rows;
  private long lastLine;
  private boolean namesOperations;
  private boolean pipesSeparate;
  private boolean pipesAreInKeys;
  private boolean pollsAreKeys;

  /** The first bare key that is spelt like an operation. */
  private @Nullable Row lookalike;

  PlainLayout(Sample sample, Accesses accesses, Notes notes) {
    this.sample = sample;
    this.accesses = accesses;
    this.notes = notes;
  }

  /** Returns whether a row has the shape of one in this layout. */
  static boolean suits(Row row) {
    try {
      List<String> fields = Fields.split(row);
      return fields.size() == 1 || isOperationWithKey(fields);
    } catch (TraceException badQuotes) {
      return false;
    }
  }

  private static boolean isOperationWithKey(List<String> fields) {
    Operation operation = OperationNames.find(fields.get(0));
    return operation != null
        && (fields.size() == 2 || (fields.size() == 3 && operation == Operation.SCAN));
  }

  @Override
  public void read(Row row) throws TraceException {
    lastLine = row.line();
    boolean piped = !pipesAreInKeys && hasPipeAfterOperation(row.text());
    pipesSeparate |= piped;
    List<String> fields = piped ? Fields.split(row, '|') : Fields.split(row);
    if (++rows == 1 && !piped && PlainHeading.suits(fields)) {
      readHeading(new PlainHeading(row, fields));
      return;
    } else if (heading != null) {
      heading.see(fields, row.line());
    }
    String first = fields.get(0);
    if (isOperationWithKey(fields)) {
      sawOperation();
      accesses.add(first, fields.get(1), Headers.at(fields, 2), row.line());
    } else if (fields.size() > 1) {
      throw refusal(fields, row.line());
    } else if (OperationNames.isPoll(first) && (piped || expectsOperationIn(row))) {
      sawOperation();
      accesses.add(first, "", "", row.line());
    } else if (OperationNames.isName(first) && (piped || isUnderOperationHeader(row))) {
      throw refusal(fields, row.line());
    } else {
      readBareKey(first, row);
      doubt(first, row);
    }
  }

  private static boolean hasPipeAfterOperation(String text) {
    if (text.indexOf('|') < 0) {
      return false;
    }
    Matcher start = BEFORE_PIPE.matcher(text);
    return start.lookingAt() && OperationNames.isName(start.group(2));
  }

  private void readHeading(PlainHeading first) throws TraceException {
    heading = first;
    List<String> fields = first.fields();
    if (first.mayBeAccess()) {
      accesses.doubtFirst();
      if (fields.size() == 1) {
        readBareKey(fields.get(0), first.row());
      } else {
        accesses.add(fields.get(0), fields.get(1), "", first.row().line());
      }
    }
  }

  private boolean hasColumnHeaders() {
    return heading != null && heading.hasTwoColumns();
  }

  private boolean expectsOperationIn(Row row) {
    return hasColumnHeaders()
        ? isUnderOperationHeader(row)
        : namesOperations || (heading != null && heading.isLikelyAccess());
  }

  private boolean isUnderOperationHeader(Row row) {
    return heading != null
        && heading.hasTwoColumns()
        && Fields.emptyCellsBefore(row) <= Fields.emptyCellsBefore(heading.row());
  }

  /** The first row that names an operation shows that the polls above it were no keys. */
  private void sawOperation() throws TraceException {
    if (!namesOperations && pollsAreKeys) {
      accesses.turnKeysIntoPolls();
      pollsAreKeys = false;
      if (heading != null && heading.fields().stream().allMatch(OperationNames::isPoll)) {
        accesses.settleFirst(true, lastLine);
        heading = null;
      }
    }
    namesOperations = true;
  }

  private void readBareKey(String key, Row row) throws TraceException {
    boolean barePipe = key.indexOf('|') >= 0 && row.text().indexOf('"') < 0;
    if (OperationNames.isReserved(key) || holdsAnAccess(key)) {
      throw refusal(List.of(key), row.line());
    } else if (barePipe && pipesSeparate) {
      throw refusal(List.of(key.substring(0, key.indexOf('|')), key), row.line());
    }
    pipesAreInKeys |= barePipe;
    pollsAreKeys |= OperationNames.isPoll(key) && !hasColumnHeaders();
    accesses.add("", key, "", row.line());
  }

  /** A spreadsheet that took a whole line for one cell saves it in quotes. */
  private static boolean holdsAnAccess(String field) {
    for (int i = 0; i < field.length(); i++) {
      if (Fields.isSeparator(field.charAt(i))) {
        return OperationNames.isReserved(field.substring(0, i));
      }
    }
    return false;
  }

  /** Notes a bare key that its writer may have meant as something else. */
  private void doubt(String key, Row row) {
    if (isUnderOperationHeader(row)) {
      noteKey(key, row, "though it stands in the first of two columns");
    } else if (key.indexOf('|') >= 0) {
      noteKey(key, row, "pipe and all; if those are columns, give --key COLUMN");
    } else if (key.startsWith("#")) {
      noteKey(key, row, "not a comment, which has a space and more text after the #");
    } else if (Character.isLetter(key.charAt(0))) {
      Matcher start = GLUED.matcher(key);
      if (start.lookingAt() && OperationNames.isName(start.group(1))) {
        noteKey(key, row, "though it starts like an operation, which only a separator sets apart");
      } else if (lookalike == null && !hasColumnHeaders() && isSpeltLikeOperation(key)) {
        lookalike = new Row(key, row.line());
      }
    }
  }

  private static boolean isSpeltLikeOperation(String key) {
    return key.equalsIgnoreCase("poll") || (OperationNames.isName(key) && key.length() > 1);
  }

  private void noteKey(String key, Row row, String remark) {
    notes.add(remark, row.line(), () -> quote(key) + " is read as one key, " + remark);
  }

  @Override
  public void finish() throws TraceException {
    if (heading != null) {
      settle(heading);
    }
    if (lookalike != null) {
      boolean poll = OperationNames.isPoll(lookalike.text());
      if (poll && !namesOperations) {
        noteKey(lookalike.text(), lookalike, "since no line has an operation and a key");
      } else if (!poll && namesOperations) {
        noteKey(lookalike.text(), lookalike, "not an operation, since it stands alone");
      }
    }
  }

  private void settle(PlainHeading first) throws TraceException {
    boolean header = first.settle(accesses, namesOperations, notes);
    if (first.mayBeAccess()) {
      accesses.settleFirst(!header, lastLine);
    } else if (!header) {
      throw refusal(first.fields(), first.row().line());
    }
    if (!header && first.fields().size() == 1) {
      doubt(first.fields().get(0), first.row());
    }
  }

  private TraceException refusal(List<String> fields, long line) {
    String first = quote(fields.get(0));
    Operation operation = OperationNames.find(fields.get(0));
    if (fields.size() == 1) {
      return new TraceException(
          line,
          operation != null
              ? first + " has no key; if it is itself the key, put get before it"
              : first + " is in quotes; remove them, or if it is all one key put get before it");
    }
    String cause;
    if (operation == Operation.SCAN) {
      cause = "a scan is scan KEY COUNT";
    } else if (operation != null) {
      cause = quote(fields.get(fields.size() > 2 ? 2 : 1)) + " follows the key";
    } else if (OperationNames.isName(fields.get(1))) {
      cause = first + " stands before the operation";
    } else {
      cause = first + " is not " + OperationNames.ADVICE;
    }
    boolean atTheStart = rows <= 2 || line == sample.line();
    return new TraceException(
        line,
        cause
            + (atTheStart && sample.hasColumns() ? "; " + sample.advice() : "")
            + "; if each line is one key, give --lines; or put a key that holds a separator in"
            + " double quotes");
  }
}
