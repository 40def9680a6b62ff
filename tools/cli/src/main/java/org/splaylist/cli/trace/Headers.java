package org.splaylist.cli.trace;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the names of columns from data, and knows the usual ones. Columns count from 0. */
final class Headers {
  static final int ABSENT = -1;

  private static final Pattern SURE_OPERATION_NAME =
      Pattern.compile("(?i)#?(ops?|operations?|op[ _-]?(code|type|name)|cmd)");
  private static final Pattern OPERATION_NAME =
      Pattern.compile("(?i)ops?|operations?|action|access|cmd|command|method|type|verb");
  private static final Pattern SURE_KEY_NAME = Pattern.compile("(?i)#?keys?");
  private static final Pattern KEY_NAME =
      Pattern.compile(
          "#?(?:(?i:(?:[a-z]+[ _-]){0,3}(?:keys?|ids?|name|url|uri|path))|[A-Za-z]*[a-z](?:Key|Id|ID))");
  private static final Pattern COUNT_NAME = Pattern.compile("(?i)count|limit");
  private static final Pattern ANY_NAME = Pattern.compile("[\\p{L}#_][^0-9]*|(?i)col(umn)? ?\\d");

  private Headers() {}

  /** Returns whether the fields are the usual names above {@code KEY} or {@code OPERATION KEY}. */
  static boolean areUsualNames(List<String> fields) {
    return fields.size() <= 2
        && (isKeyName(fields.get(fields.size() - 1))
            || (fields.size() == 2 && OPERATION_NAME.matcher(fields.get(0)).matches()));
  }

  /** Returns whether the fields could be such names, which above integer keys they must be. */
  static boolean couldBeNames(List<String> fields) {
    return fields.size() <= 2 && fields.stream().allMatch(ANY_NAME.asMatchPredicate());
  }

  /** Returns whether a row could head a table. A data frame leaves its first name empty. */
  static boolean couldHeadTable(List<String> cells) {
    return !OperationNames.isName(cells.get(0))
        && cells.stream().allMatch(cell -> cell.isEmpty() || isWord(cell));
  }

  static boolean isWord(String cell) {
    return !cell.isEmpty()
        && (Character.isLetter(cell.codePointAt(0)) || "#_@".indexOf(cell.charAt(0)) >= 0);
  }

  static boolean isKeyName(String name) {
    return KEY_NAME.matcher(name).matches();
  }

  static boolean isSureKeyName(String name) {
    return SURE_KEY_NAME.matcher(name).matches();
  }

  static boolean isOperationName(String name) {
    return OPERATION_NAME.matcher(name).matches() || SURE_OPERATION_NAME.matcher(name).matches();
  }

  /** Returns the one column called "key", or else the one with a name such as "id" or "url". */
  static int keyColumn(List<String> names) {
    return names.stream().anyMatch(Headers::isSureKeyName)
        ? only(names, i -> isSureKeyName(names.get(i)))
        : only(names, i -> isKeyName(names.get(i)) && !isOperationName(names.get(i)));
  }

  /** A name such as "type" may head anything, so it counts only above an operation. */
  static int operationColumn(List<String> names, List<String> values) {
    int sure = only(names, i -> SURE_OPERATION_NAME.matcher(names.get(i)).matches());
    return sure != ABSENT
        ? sure
        : only(names, i -> isOperationName(names.get(i)) && OperationNames.isName(at(values, i)));
  }

  static int countColumn(List<String> names) {
    return only(names, i -> COUNT_NAME.matcher(names.get(i)).matches());
  }

  /** Returns the one column of this name, which is matched in any letter case if it must be. */
  static int column(List<String> names, String name) {
    return names.contains(name)
        ? only(names, i -> names.get(i).equals(name))
        : only(names, i -> names.get(i).replaceFirst("^#", "").equalsIgnoreCase(name));
  }

  /** Returns a cell, which is empty if the column is absent or the row ends before it. */
  static String at(List<String> cells, int column) {
    return column == ABSENT || column >= cells.size() ? "" : cells.get(column);
  }

  private static int only(List<String> names, IntPredicate wanted) {
    int[] found = IntStream.range(0, names.size()).filter(wanted).toArray();
    return found.length == 1 ? found[0] : ABSENT;
  }
}
