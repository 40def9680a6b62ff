package org.splaylist.jcstress;

import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.lincheck.Keys;
import org.splaylist.lincheck.Race;
import org.splaylist.lincheck.Start;
import org.splaylist.specs.invariants.Violation;

/** A {@link Race} on a kind of key that is drawn for each sample. Numbers stand for the keys. */
final class Subject {
  /** Matches the verdict on a sound map. Any outcome that a test does not list is forbidden. */
  static final String SOUND = "steps .*";

  private static final Keys[] KINDS = Keys.values();

  final ConcurrentSplayListMap<Object, Integer> map;

  private final Keys keys = KINDS[ThreadLocalRandom.current().nextInt(KINDS.length)];
  private final Race race;

  Subject(Start start) {
    race = new Race(start, keys);
    map = race.map();
  }

  Object key(int number) {
    return keys.of(number);
  }

  @Nullable Integer get(int number) {
    return map.get(key(number));
  }

  @Nullable Integer put(int number, int value) {
    return map.put(key(number), value);
  }

  @Nullable Integer remove(int number) {
    return map.remove(key(number));
  }

  /** Returns the values that a map or a snapshot has for two keys, as in {@code 7/null}. */
  String values(Map<Object, Integer> from, int first, int second) {
    return from.get(key(first)) + "/" + from.get(key(second));
  }

  static String show(Map.@Nullable Entry<Object, Integer> entry) {
    return entry == null ? "null" : Keys.number(entry.getKey()) + "=" + entry.getValue();
  }

  /** Returns the steps that the race took, or else the invariant that it broke. */
  String verdictOnWrites() {
    return verdict(true);
  }

  /** As the other, after a race that changed no entry. */
  String verdictOnReads() {
    return verdict(false);
  }

  private String verdict(boolean written) {
    try {
      return "steps " + race.finish(written);
    } catch (Violation violation) {
      return "broke " + violation.invariant();
    }
  }
}
