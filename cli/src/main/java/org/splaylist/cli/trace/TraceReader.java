package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.quote;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a trace: one access a line, {@code KEY} or {@code OPERATION KEY}. What is ambiguous is
 * refused with a {@link TraceException}, and what is merely likely is put in {@link Trace#notes}.
 */
public final class TraceReader {
  private static final String HOW_TO_QUOTE =
      "put a key that holds a space, comma, semicolon or tab in double quotes";

  private final Lines lines;
  private final TraceLimits limits;
  private final Trace.Builder accesses = new Trace.Builder();
  private final Spellings keys = new Spellings();
  private final List<String> notes = new ArrayList<>();

  /** The first row, if it may be a header. Only the rows below it can settle that. */
  private List<String> heading = List.of();

  private long headingLine;

  /** The first line that repeats a heading of one field, or 0. */
  private long headingRepeated;

  private TraceReader(Lines lines, TraceLimits limits) {
    this.lines = lines;
    this.limits = limits;
  }

  public static Trace<?> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in);
    }
  }

  /** Reads to the end of the stream, and leaves it open. */
  public static Trace<?> read(InputStream in) throws IOException {
    return read(in, TraceLimits.DEFAULT);
  }

  public static Trace<?> read(InputStream in, TraceLimits limits) throws IOException {
    return new TraceReader(new Lines(Decoding.open(in), limits), limits).readAll();
  }

  private Trace<?> readAll() throws IOException {
    int blankRun = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      boolean hint = lines.number() == 1 && Headers.isSeparatorHint(line);
      List<String> fields = hint ? List.of() : Fields.split(line, lines.number());
      if (!fields.isEmpty()) {
        blankRun = 0;
        readRow(fields);
      } else if (++blankRun > limits.blankRun()) {
        throw lines.pastLimit(limits.blankRun(), "blank lines in a row");
      }
    }
    if (!heading.isEmpty()) {
      settleHeading();
    }
    if (accesses.size() == 0) {
      throw new TraceException("the trace has no accesses");
    }
    return keys.toTrace(accesses, notes);
  }

  private void readRow(List<String> fields) throws TraceException {
    String first = fields.get(0);
    Operation operation = Operation.named(first);
    if (operation == null && accesses.size() == 0 && heading.isEmpty()) {
      if (Headers.areUsualNames(fields) || Headers.couldBeNames(fields)) {
        heading = fields;
        headingLine = lines.number();
        if (fields.size() == 2) {
          return;
        }
      }
    } else if (headingRepeated == 0 && heading.size() == 1 && fields.contains(heading.get(0))) {
      headingRepeated = lines.number();
    }
    if (operation != null && fields.size() == 2) {
      add(operation, fields.get(1));
    } else if (operation == null && fields.size() == 1 && !holdsAnAccess(first)) {
      add(Operation.GET, first);
    } else {
      throw refusal(fields, lines.number());
    }
  }

  /** A spreadsheet that took a whole line for one cell saves it in quotes. */
  private static boolean holdsAnAccess(String field) {
    for (int i = 0; i < field.length(); i++) {
      if (Fields.isSeparator(field.charAt(i))) {
        return Operation.named(field.substring(0, i)) != null;
      }
    }
    return false;
  }

  private void add(Operation operation, String key) throws TraceException {
    accesses.add(operation, keys.indexOf(key, lines.number()));
    int allowance = heading.size() == 1 ? 1 : 0; // A header is no access.
    if (accesses.size() - allowance > limits.accesses()) {
      throw lines.pastLimit(limits.accesses(), "accesses");
    } else if (keys.size() - allowance > limits.keys()) {
      throw lines.pastLimit(limits.keys(), "distinct keys");
    } else if (keys.characters() > limits.keyCharacters()) {
      throw lines.pastLimit(limits.keyCharacters(), "characters in the distinct keys");
    }
  }

  private void settleHeading() throws TraceException {
    int ownKeys = heading.size() == 1 ? 1 : 0;
    boolean aboveIntegers = keys.size() > ownKeys && keys.nonIntegers() == ownKeys;
    String text = quote(String.join(" ", heading));
    if (!aboveIntegers && !Headers.areUsualNames(heading)) {
      if (heading.size() == 2) {
        throw refusal(heading, headingLine);
      }
    } else if (headingRepeated == 0) {
      notes.add("line " + headingLine + ": " + text + " is skipped as a header");
      if (ownKeys == 1) {
        accesses.dropFirst();
        accesses.renumberKeys(index -> index - 1);
        keys.dropFirst();
      }
    } else if (aboveIntegers) {
      throw new TraceException(
          headingRepeated,
          text
              + " looks like a header but comes twice; remove the repeat, or if it is a key put"
              + " get before it on line "
              + headingLine);
    } else {
      notes.add("line " + headingLine + ": " + text + " comes again, so it is a key, not a header");
    }
  }

  private static TraceException refusal(List<String> fields, long line) {
    String first = quote(fields.get(0));
    boolean operation = Operation.named(fields.get(0)) != null;
    String cause;
    if (fields.size() == 1 && operation) {
      cause = first + " has no key; if it is itself the key, put get before it";
    } else if (fields.size() == 1) {
      cause = first + " is in quotes; remove them, or if it is all one key put get before it";
    } else if (operation) {
      cause = quote(fields.get(2)) + " follows the key; remove extra columns, or " + HOW_TO_QUOTE;
    } else if (Operation.named(fields.get(1)) != null) {
      cause = first + " stands before the operation; a line is KEY or OPERATION KEY";
    } else {
      cause =
          first
              + " is not get, put, remove, floor or ceiling; remove titles, comments and extra"
              + " columns, or "
              + HOW_TO_QUOTE;
    }
    return new TraceException(line, cause);
  }
}
