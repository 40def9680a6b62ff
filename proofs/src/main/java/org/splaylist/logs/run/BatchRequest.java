package org.splaylist.logs.run;

import java.util.List;
import org.splaylist.Batch;

/** A call that applies a batch. */
record BatchRequest(List<Item> items) implements Request {
  static final int ABSENT = -1;

  /** A write or an expectation of a value, or of {@link #ABSENT}. */
  record Item(boolean writes, int key, int value) {}

  /** What the comparator throws. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  @Override
  public String words() {
    StringBuilder words = new StringBuilder("apply");
    for (Item item : items) {
      words.append(item.writes ? " write " : " expect ").append(item.key + " " + item.value);
    }
    return words.toString();
  }

  @Override
  public <K> String applyTo(Subject<K> subject) {
    Batch<K, Integer> batch = new Batch<>();
    for (Item item : items) {
      K key = subject.keys.key(item.key);
      if (item.writes) {
        batch = item.value == ABSENT ? batch.remove(key) : batch.put(key, item.value);
      } else {
        batch = item.value == ABSENT ? batch.expectAbsent(key) : batch.expect(key, item.value);
      }
    }
    try {
      return String.valueOf(subject.map.apply(batch));
    } catch (Refusal e) {
      return "thrown";
    }
  }
}
