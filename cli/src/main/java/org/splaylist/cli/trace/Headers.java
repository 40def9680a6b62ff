package org.splaylist.cli.trace;

import java.util.List;
import java.util.regex.Pattern;

/** Tells the names of columns from data. */
final class Headers {
  private static final Pattern OPERATION_NAME =
      Pattern.compile("(?i)ops?|operations?|action|access|cmd|command|method|type|verb");
  private static final Pattern KEY_NAME =
      Pattern.compile(
          "#?(?:(?i:(?:[a-z]+[ _-]){0,3}(?:keys?|ids?|name|url|uri|path))|[A-Za-z]*[a-z](?:Key|Id|ID))");
  private static final Pattern ANY_NAME = Pattern.compile("[\\p{L}#_][^0-9]*|(?i)col(umn)? ?\\d");
  private static final Pattern SEPARATOR_HINT = Pattern.compile("(?i)\"?sep=[,;\t]\"?");

  private Headers() {}

  /** Returns whether this is the line by which Excel names a file's separator. */
  static boolean isSeparatorHint(String line) {
    return SEPARATOR_HINT.matcher(line).matches();
  }

  /** Returns whether the fields are the usual names of a trace's columns. */
  static boolean areUsualNames(List<String> fields) {
    return fields.size() <= 2
        && (KEY_NAME.matcher(fields.get(fields.size() - 1)).matches()
            || (fields.size() == 2 && OPERATION_NAME.matcher(fields.get(0)).matches()));
  }

  /** Returns whether the fields could be names, which above integer keys they must be. */
  static boolean couldBeNames(List<String> fields) {
    return fields.size() <= 2 && fields.stream().allMatch(ANY_NAME.asMatchPredicate());
  }
}
