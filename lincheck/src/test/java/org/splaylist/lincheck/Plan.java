package org.splaylist.lincheck;

import static org.splaylist.lincheck.Claim.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.splaylist.Batch;

/** A batch over the numbers of keys, and what applying it means on one thread. */
final class Plan {
  private record Line(boolean writes, int key, int value) {}

  private final List<Line> lines = new ArrayList<>();

  /** Adds a write, which is a removal if the value is {@link Claim#ABSENT}. */
  Plan write(int key, int value) {
    lines.add(new Line(true, key, value));
    return this;
  }

  /** Adds an expectation, which may be of {@link Claim#ABSENT}. */
  Plan expect(int key, int value) {
    lines.add(new Line(false, key, value));
    return this;
  }

  Batch<Object, Integer> batch(Keys keys) {
    Batch<Object, Integer> batch = new Batch<>();
    for (Line line : lines) {
      Object key = keys.of(line.key);
      if (line.writes) {
        batch = line.value == ABSENT ? batch.remove(key) : batch.put(key, line.value);
      } else {
        batch = line.value == ABSENT ? batch.expectAbsent(key) : batch.expect(key, line.value);
      }
    }
    return batch;
  }

  /** The sequential specification of {@code apply}. */
  boolean applyAlone(Map<Object, Integer> map, Keys keys) {
    for (Line line : lines) {
      if (!line.writes && map.getOrDefault(keys.of(line.key), ABSENT) != line.value) {
        return false;
      }
    }
    for (Line line : lines) {
      if (line.writes) {
        map.compute(keys.of(line.key), (key, old) -> line.value == ABSENT ? null : line.value);
      }
    }
    return true;
  }
}
