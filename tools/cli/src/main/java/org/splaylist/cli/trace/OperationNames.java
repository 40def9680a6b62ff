package org.splaylist.cli.trace;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What maps, caches, databases and web servers call the operations, in any letter case. */
final class OperationNames {
  static final String ADVICE =
      "get, put, remove, floor, ceiling, lower, higher, scan, pollFirst, pollLast or a usual name"
          + " for one";

  private static final Set<String> RESERVED = words("get put remove floor ceiling");
  private static final Set<String> LIKE_PUT =
      words("add replace putIfAbsent cas append prepend incr decr post patch");
  private static final Map<String, Operation> ALL = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  static {
    name(Operation.GET, "get gets read r lookup find search fetch select head exists");
    name(Operation.GET, "contains containsKey");
    name(Operation.PUT, "put set write w insert update upsert store " + String.join(" ", LIKE_PUT));
    name(Operation.REMOVE, "remove delete del erase unlink");
    name(Operation.FLOOR, "floor floorKey floorEntry");
    name(Operation.CEILING, "ceiling ceil ceilingKey ceilingEntry");
    name(Operation.LOWER, "lower lowerKey lowerEntry");
    name(Operation.HIGHER, "higher higherKey higherEntry");
    name(Operation.SCAN, "scan");
    name(Operation.POLL_FIRST, "pollFirst poll_first poll-first pollFirstEntry");
    name(Operation.POLL_LAST, "pollLast poll_last poll-last pollLastEntry");
  }

  private OperationNames() {}

  static @Nullable Operation find(String word) {
    return word.isEmpty() || !Character.isLetter(word.charAt(0)) ? null : ALL.get(word);
  }

  static boolean isName(String word) {
    return find(word) != null;
  }

  static boolean isPoll(String word) {
    Operation operation = find(word);
    return operation != null && !operation.hasKey();
  }

  /** Trace format 1 keeps five words from being a bare key or a header. The others may be one. */
  static boolean isReserved(String word) {
    return isName(word) && RESERVED.contains(word);
  }

  /** Returns whether the word names a write with a condition or a result that a put lacks. */
  static boolean isOnlyLikePut(String word) {
    return LIKE_PUT.contains(word);
  }

  private static void name(Operation operation, String names) {
    words(names).forEach(word -> ALL.put(word, operation));
  }

  private static Set<String> words(String text) {
    Set<String> words = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    words.addAll(Set.of(text.split(" ", -1)));
    return words;
  }
}
