package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.quote;

import java.util.List;

/** The first row of a plain trace, where it may be a header. Only the rows below can settle it. */
final class PlainHeading {
  private final Row row;
  private final List<String> fields;
  private final boolean usual;
  private final boolean access;
  private final boolean twoColumns;

  /** The first line that has the key of a heading that may be an access, or 0. */
  private long repeated;

  PlainHeading(Row row, List<String> fields) {
    this.row = row;
    this.fields = fields;
    Operation operation = OperationNames.find(fields.get(0));
    usual = Headers.areUsualNames(fields);
    access =
        fields.size() == 1
            || (operation != null && operation.hasKey() && operation != Operation.SCAN);
    twoColumns = !access && Separator.of(row) != Separator.SPACE;
  }

  static boolean suits(List<String> fields) {
    return !OperationNames.isReserved(fields.get(0))
        && (Headers.areUsualNames(fields) || Headers.couldBeNames(fields));
  }

  Row row() {
    return row;
  }

  List<String> fields() {
    return fields;
  }

  /** Returns whether it reads as an access too, as {@code id} and {@code Lookup ID} do. */
  boolean mayBeAccess() {
    return access;
  }

  /** Returns whether it names two columns, as {@code op,key} does and {@code User ID} does not. */
  boolean hasTwoColumns() {
    return twoColumns;
  }

  /** Returns whether it is an operation and a key, with no usual name to make it a header. */
  boolean isLikelyAccess() {
    return access && fields.size() == 2 && !usual;
  }

  void see(List<String> below, long line) {
    if (access && repeated == 0 && below.contains(fields.get(fields.size() - 1))) {
      repeated = line;
    }
  }

  /** Returns whether it is a header, and notes what a user may doubt. */
  boolean settle(Accesses accesses, boolean operationsBelow, Notes notes) throws TraceException {
    boolean aboveIntegers = accesses.areIntegersAfter(access ? 1 : 0);
    boolean likeTheRest = access && fields.size() == 2 && (operationsBelow || accesses.size() == 1);
    String text = quote(String.join(" ", fields));
    if (likeTheRest ? !(usual && aboveIntegers) : !(usual || aboveIntegers)) {
      if (usual || (access && fields.size() == 2 && !likeTheRest)) {
        notes.add("header", row.line(), () -> text + " is read as an access, not a header");
      }
      return false;
    } else if (repeated == 0) {
      notes.add("header", row.line(), () -> text + " is skipped as a header");
      return true;
    } else if (aboveIntegers) {
      throw new TraceException(
          repeated,
          text
              + " looks like a header but comes twice; remove the repeat, or if it is a key put"
              + " get before it on line "
              + row.line());
    }
    notes.add("header", row.line(), () -> text + " comes again, so it is a key, not a header");
    return false;
  }
}
