package org.splaylist.logs.run;

import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * A call of the public map. {@code operations.ml} says what each kind is in the model.
 *
 * @param key the key's number
 * @param value what is written
 * @param other the value that a conditional write expects, or the last key of a poll's range
 */
record Operation(Kind kind, int key, int value, int other) implements Request {
  enum Kind implements Theme.Choice {
    GET,
    CONTAINS_KEY,
    LOWER_ENTRY,
    FLOOR_ENTRY,
    CEILING_ENTRY,
    HIGHER_ENTRY,
    FLOOR_KEY,
    HIGHER_KEY,
    FIRST_ENTRY,
    LAST_ENTRY,
    PUT,
    PUT_IF_ABSENT,
    REPLACE,
    REPLACE_IF,
    COMPUTE,
    REMOVE,
    REMOVE_IF,
    POLL_FIRST,
    POLL_LAST,
    POLL_FIRST_IN,
    POLL_LAST_IN
  }

  @Override
  public <K> String applyTo(Subject<K> subject) {
    ConcurrentNavigableMap<K, Integer> map = subject.map;
    Keys<K> keys = subject.keys;
    K at = keys.key(key);
    return switch (kind) {
      case GET -> word(map.get(at));
      case CONTAINS_KEY -> word(map.containsKey(at));
      case LOWER_ENTRY -> entry(map.lowerEntry(at), keys);
      case FLOOR_ENTRY -> entry(map.floorEntry(at), keys);
      case CEILING_ENTRY -> entry(map.ceilingEntry(at), keys);
      case HIGHER_ENTRY -> entry(map.higherEntry(at), keys);
      case FLOOR_KEY -> key(map.floorKey(at), keys);
      case HIGHER_KEY -> key(map.higherKey(at), keys);
      case FIRST_ENTRY -> entry(map.firstEntry(), keys);
      case LAST_ENTRY -> entry(map.lastEntry(), keys);
      case PUT -> word(map.put(at, value));
      case PUT_IF_ABSENT -> word(map.putIfAbsent(at, value));
      case REPLACE -> word(map.replace(at, value));
      case REPLACE_IF -> word(map.replace(at, other, value));
      case COMPUTE -> word(map.compute(at, (same, old) -> computed(old)));
      case REMOVE -> word(map.remove(at));
      case REMOVE_IF -> word(map.remove(at, other));
      case POLL_FIRST -> entry(map.pollFirstEntry(), keys);
      case POLL_LAST -> entry(map.pollLastEntry(), keys);
      case POLL_FIRST_IN ->
          entry(map.subMap(at, false, keys.key(other), true).pollFirstEntry(), keys);
      case POLL_LAST_IN ->
          entry(map.subMap(at, true, keys.key(other), false).pollLastEntry(), keys);
    };
  }

  /** It inserts, updates, removes and declines, and its result depends on the old value. */
  private @Nullable Integer computed(@Nullable Integer old) {
    int sum = (old == null ? 0 : old) + value;
    return sum % 3 == 0 ? null : sum % Scenario.VALUES;
  }

  private static String word(@Nullable Object answer) {
    return String.valueOf(answer);
  }

  private static <K> String key(@Nullable K key, Keys<K> keys) {
    return key == null ? "null" : word(keys.number(key));
  }

  static <K> String entry(Map.@Nullable Entry<K, Integer> entry, Keys<K> keys) {
    return entry == null ? "null" : keys.number(entry.getKey()) + "=" + entry.getValue();
  }

  @Override
  public String words() {
    return kind.name().toLowerCase(Locale.ROOT) + " " + key + " " + value + " " + other;
  }
}
