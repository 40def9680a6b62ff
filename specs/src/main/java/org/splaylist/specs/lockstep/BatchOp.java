package org.splaylist.specs.lockstep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.splaylist.Batch;
import org.splaylist.specs.invariants.Drawing;

/** A call of {@code apply}, with a batch of these parts in this order. */
public record BatchOp<K>(K key, List<Part<K>> parts) implements Call<K> {
  /**
   * A write, or else an expectation.
   *
   * @param value null for the key's absence
   */
  public record Part<K>(boolean writes, K key, @Nullable Long value) {
    @Override
    public String toString() {
      String shown = Drawing.printable(key);
      return value == null
          ? (writes ? "remove(" : "expectAbsent(") + shown + ")"
          : (writes ? "put(" : "expect(") + shown + ", " + value + ")";
    }
  }

  public BatchOp {
    parts = List.copyOf(parts);
  }

  @Override
  public boolean mayWrite() {
    return true;
  }

  Batch<K, Long> toBatch() {
    Batch<K, Long> batch = new Batch<>();
    for (Part<K> part : parts) {
      Long value = part.value;
      if (part.writes) {
        batch = value == null ? batch.remove(part.key) : batch.put(part.key, value);
      } else {
        batch = value == null ? batch.expectAbsent(part.key) : batch.expect(part.key, value);
      }
    }
    return batch;
  }

  /** Returns whether the map meets every expectation. */
  public boolean isAcceptedBy(Map<K, Long> map) {
    return parts.stream().allMatch(p -> p.writes || Objects.equals(p.value, map.get(p.key)));
  }

  /** Does to a map, by ordinary calls, what the batch is defined to do. */
  public boolean applyOneByOne(Map<K, Long> map) {
    if (!isAcceptedBy(map)) {
      return false;
    }
    for (Part<K> part : parts) {
      if (part.writes) {
        map.compute(part.key, (key, old) -> part.value);
      }
    }
    return true;
  }

  @Override
  public String toString() {
    return "apply" + parts;
  }
}
