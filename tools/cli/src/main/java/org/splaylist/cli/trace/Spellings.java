package org.splaylist.cli.trace;

import static org.splaylist.cli.trace.TraceException.quote;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The distinct keys as the trace spells them. Their type is known only once all are in. */
final class Spellings {
  private static final Pattern NUMBER_LIKE =
      Pattern.compile("[\\p{Z}'=\"+\u2212-]*\\p{Nd}[\\p{Nd}\\p{Z}.,;'\"_]*([eE][+-]?\\d+)?");
  private static final int SURELY_LONG_DIGITS = 18;

  /** A key's text, and the line that has it first. */
  record Spelling(String text, long line) {}

  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<Spelling> all = new ArrayList<>();
  private long characters;
  private int integers;

  int indexOf(String text, long line) {
    Integer known = indexes.get(text);
    if (known != null) {
      return known;
    }
    indexes.put(text, all.size());
    all.add(new Spelling(text, line));
    characters += text.length();
    integers += isInteger(text) ? 1 : 0;
    return all.size() - 1;
  }

  Spelling get(int index) {
    return all.get(index);
  }

  int size() {
    return all.size();
  }

  long characters() {
    return characters;
  }

  int nonIntegers() {
    return all.size() - integers;
  }

  /** Forgets the first key. No key may be added afterwards. */
  void dropFirst() {
    integers -= isInteger(all.remove(0).text()) ? 1 : 0;
  }

  Trace<?> toTrace(Trace.Builder accesses, Notes notes) {
    indexes.clear();
    if (nonIntegers() > 0) {
      explainStrings(notes);
      return accesses.build(
          KeyType.STRING, all.stream().map(Spelling::text).toList(), notes.toList());
    }
    for (Spelling key : all) {
      if (key.text().length() > SURELY_LONG_DIGITS
          && new BigInteger(key.text()).bitLength() >= Long.SIZE) {
        note(notes, key, "does not fit a Long, so all keys are BigIntegers");
        return toIntegers(KeyType.BIG_INTEGER, accesses, notes);
      }
    }
    return toIntegers(KeyType.LONG, accesses, notes);
  }

  /** One stray line changes the order of every key, so the user is told which. */
  private void explainStrings(Notes notes) {
    Spelling first = all.stream().filter(key -> !isInteger(key.text())).findFirst().orElseThrow();
    if (integers > 0 || NUMBER_LIKE.matcher(first.text()).matches()) {
      note(notes, first, "is not an integer, so all keys are strings");
    }
  }

  private <K extends Comparable<K>> Trace<K> toIntegers(
      KeyType<K> type, Trace.Builder accesses, Notes notes) {
    Map<K, Integer> byValue = new HashMap<>();
    List<K> keys = new ArrayList<>();
    int[] newIndexes = new int[all.size()];
    for (int i = 0; i < newIndexes.length; i++) {
      K key = type.parse(all.get(i).text());
      Integer earlier = byValue.putIfAbsent(key, keys.size());
      newIndexes[i] = earlier == null ? keys.size() : earlier;
      if (earlier == null) {
        keys.add(key);
      } else if (keys.size() == i) {
        String other = quote(all.get(earlier).text());
        note(notes, all.get(i), "is the same integer as " + other + ", so they are one key");
      }
    }
    accesses.renumberKeys(index -> newIndexes[index]);
    return accesses.build(type, keys, notes.toList());
  }

  private static void note(Notes notes, Spelling key, String remark) {
    notes.add(remark, key.line(), () -> quote(key.text()) + " " + remark);
  }

  private static boolean isInteger(String text) {
    int start = text.charAt(0) == '-' || text.charAt(0) == '+' ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() > start;
  }
}
