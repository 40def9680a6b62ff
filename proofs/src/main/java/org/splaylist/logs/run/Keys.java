package org.splaylist.logs.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A run's keys, and their numbers, which are the model's keys. */
public final class Keys<K> {
  private final List<K> keys = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();

  Keys(IntFunction<K> key, int count) {
    for (int number = 0; number < count; number++) {
      keys.add(key.apply(number));
      numbers.put(keys.get(number), number);
    }
  }

  K key(int number) {
    return keys.get(number);
  }

  public int number(Object key) {
    return requireNonNull(numbers.get(key), "no key of this run");
  }
}
