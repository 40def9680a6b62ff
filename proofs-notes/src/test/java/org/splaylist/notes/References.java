package org.splaylist.notes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names in a text that look like ours, and are not. */
record References(Names names) {
  /** Dotted words, unless they continue a flag or a wildcard. A bracket marks a call. */
  private static final Pattern CHAIN =
      Pattern.compile("(?<![\\w*-])([A-Za-z]\\w*+(?:[.#][A-Za-z]\\w*+)*+)(\\()?");

  private static final Pattern CLASS = Pattern.compile("[A-Z]\\w*[a-z]\\w*");
  private static final Pattern CAMEL_CASE = Pattern.compile("[a-z]+[A-Z]\\w*");
  private static final Pattern SNAKE_CASE = Pattern.compile("[a-z]+(_[a-z]+)+");
  private static final Pattern TEST = Pattern.compile("[A-Z]\\w+Test");
  private static final Pattern FILE =
      Pattern.compile(".*\\.(md|pml|v|xml|patch|yml|csv|json|html)");

  /** In a code span, every class, call, and word in camel or snake case is a reference. */
  List<String> missingInCode(String code) {
    return missing(code, true);
  }

  /** Elsewhere, only a class with a member is one, or the name of a test. */
  List<String> missingInProse(String prose) {
    return missing(prose, false);
  }

  private List<String> missing(String text, boolean isCode) {
    List<String> missing = new ArrayList<>();
    Matcher chain = CHAIN.matcher(text);
    while (chain.find()) {
      String reference = chain.group(1);
      String[] words = reference.replaceFirst("\\.(java|class)$", "").split("[.#]", -1);
      if (!FILE.matcher(reference).matches() && !exists(words, isCode, chain.group(2) != null)) {
        missing.add(reference);
      }
    }
    return missing;
  }

  private boolean exists(String[] words, boolean isCode, boolean isCall) {
    for (int i = 0; i < words.length; i++) {
      String word = words[i];
      boolean isName =
          CLASS.matcher(word).matches()
              || CAMEL_CASE.matcher(word).matches()
              || SNAKE_CASE.matcher(word).matches()
              || (isCall && i == words.length - 1);
      if (i > 0 && CLASS.matcher(words[i - 1]).matches()) {
        if (!names.hasMember(words[i - 1], word)) {
          return false;
        }
      } else if (((isCode && isName) || TEST.matcher(word).matches()) && !names.has(word)) {
        return false;
      }
    }
    return true;
  }
}
