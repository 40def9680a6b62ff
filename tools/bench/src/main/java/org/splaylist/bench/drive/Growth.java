package org.splaylist.bench.drive;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.splaylist.bench.plan.Keys;

/** Threads fill one map together, taking keys in order from a counter, and then the next map. */
final class Growth {
  private record Generation(Map<Object, Object> map, AtomicInteger taken) {}

  private final Supplier<Map<Object, Object>> maker;
  private final List<Object> keys;
  private final AtomicReference<Generation> current;

  Growth(Supplier<Map<Object, Object>> maker, List<Object> keys) {
    this.maker = maker;
    this.keys = keys;
    this.current = new AtomicReference<>(new Generation(maker.get(), new AtomicInteger()));
  }

  Map<Object, Object> map() {
    return Objects.requireNonNull(current.get()).map();
  }

  /** Returns whether the map had the key already, which it never should. */
  boolean insertNext() {
    while (true) {
      Generation generation = Objects.requireNonNull(current.get());
      int index = generation.taken().getAndIncrement();
      if (index < keys.size()) {
        return generation.map().put(Keys.copy(keys.get(index)), Maps.VALUE) != null;
      }
      current.compareAndSet(generation, new Generation(maker.get(), new AtomicInteger()));
    }
  }
}
