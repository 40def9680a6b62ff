package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.quote;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines that say something: no blank line, no comment, and not Excel's {@code sep=} line. */
final class Rows {
  /** It takes a second word, because {@code #fff} is a key and {@code #fff,get} a table's row. */
  private static final Pattern COMMENT =
      Pattern.compile("\\h*+#[^,;|\\h]*+ ++(?!\"\"\\h*$)[^,;\t].*");

  /** A key, unless it is in a trace with comments. */
  private static final Pattern RULER = Pattern.compile("\\h*+#[#=*\\h-]*+");

  private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=[,;|\t]\"?");

  private final Lines lines;
  private final TraceLimits limits;
  private final boolean wholeLines;
  private final Notes notes;
  private @Nullable Row ahead;
  private @Nullable Separator hinted;
  private @Nullable Row firstComment;
  private long comments;

  Rows(Lines lines, TraceLimits limits, boolean wholeLines, Notes notes) {
    this.lines = lines;
    this.limits = limits;
    this.wholeLines = wholeLines;
    this.notes = notes;
  }

  /** Returns the separator that the first line names, once a row has been read. */
  @Nullable Separator hintedSeparator() {
    return hinted;
  }

  @Nullable Row next() throws IOException {
    int skipped = 0;
    for (Row row = nextLine(); row != null; row = nextLine()) {
      if (wholeLines ? !row.text().isBlank() : !skips(row)) {
        return row;
      } else if (++skipped > limits.blankRun()) {
        throw TraceException.pastLimit(
            row.line(), limits.blankRun(), "blank lines or comments in a row");
      }
    }
    Row first = firstComment;
    if (first != null) {
      String others = comments == 1 ? "" : ", the first of " + comments;
      notes.add(
          "comment", first.line(), () -> quote(first.text()) + " is skipped as a comment" + others);
    }
    return null;
  }

  private boolean skips(Row row) throws IOException {
    if (row.line() == 1 && SEPARATOR_HINT.matcher(row.text()).matches()) {
      hinted = Separator.named(row.text().replace("\"", "").substring("sep=".length()));
      return true;
    } else if (row.text().indexOf('#') >= 0 && isComment(row.text())) {
      firstComment = firstComment == null ? row : firstComment;
      comments++;
      return true;
    }
    return Fields.isBlank(row);
  }

  private boolean isComment(String text) throws IOException {
    if (comments == 0 && RULER.matcher(text).matches()) {
      ahead = nextLine();
      if (ahead != null && COMMENT.matcher(ahead.text()).matches()) {
        return true;
      }
    }
    return COMMENT.matcher(text).matches() || (comments > 0 && RULER.matcher(text).matches());
  }

  private @Nullable Row nextLine() throws IOException {
    Row row = ahead;
    if (row != null) {
      ahead = null;
      return row;
    }
    String text = lines.next();
    return text == null ? null : new Row(text, lines.number());
  }
}
