package org.splaylist.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps a user's text, such as a file's name, from steering the terminal that shows it. */
final class Terminal {
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Terminal() {}

  /** Spells each control or formatting character as an escape, which means the same in JSON. */
  static String line(String text) {
    return INVISIBLE
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(escape(found.group())));
  }

  /** As {@link #line}, for text whose line ends are the command's own. */
  static String lines(String text) {
    return String.join(
        System.lineSeparator(), text.lines().map(line -> line(line.replace("\t", "  "))).toList());
  }

  private static String escape(String character) {
    StringBuilder escaped = new StringBuilder();
    character.chars().forEach(unit -> escaped.append(String.format("\\u%04x", unit)));
    return escaped.toString();
  }
}
