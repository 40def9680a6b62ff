package org.splaylist;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Change;

/**
 * Writes that {@link ConcurrentSplayListMap#apply} makes at one instant, and expectations that must
 * hold for it to make them.
 *
 * <pre>{@code
 * boolean moved = map.apply(new Batch<String, Long>()
 *     .expect("a", 10L).put("a", 7L)
 *     .expectAbsent("b").put("b", 3L));
 * }</pre>
 *
 * <p>Expectations are of the map before the batch, wherever they come in it. Of two writes to one
 * key, the later wins. A batch may be applied any number of times, to any maps, and by several
 * threads at once; but no thread may add to it while another uses it. A batch that has been given a
 * null cannot be applied.
 *
 * @param <K> the type of keys
 * @param <V> the type of values
 */
public final class Batch<K, V> {
  private final List<Change<K, V>> changes = new ArrayList<>();

  /** Says which call was the first to be given a null, if one was. */
  private @Nullable String fault;

  /** Makes an empty batch. */
  public Batch() {}

  /**
   * Adds a write that gives a key a value.
   *
   * @param key the key, which need not be present
   * @param value its new value
   * @return this batch
   */
  public Batch<K, V> put(K key, V value) {
    return add("put", key, value, true, true);
  }

  /**
   * Adds a write that removes a key.
   *
   * @param key the key, which need not be present
   * @return this batch
   */
  public Batch<K, V> remove(K key) {
    return add("remove", key, null, false, true);
  }

  /**
   * Adds the expectation that a key has a value.
   *
   * @param key the key
   * @param value an object whose {@code equals} must accept the key's value
   * @return this batch
   */
  public Batch<K, V> expect(K key, V value) {
    return add("expect", key, value, true, false);
  }

  /**
   * Adds the expectation that a key is absent.
   *
   * @param key the key
   * @return this batch
   */
  public Batch<K, V> expectAbsent(K key) {
    return add("expectAbsent", key, null, false, false);
  }

  private Batch<K, V> add(
      String call, @Nullable K key, @Nullable V value, boolean hasValue, boolean writes) {
    if (key != null && (value != null || !hasValue)) {
      changes.add(new Change<>(key, value, writes, null));
    } else if (fault == null) {
      String what = key == null ? "key" : "value";
      fault = "call " + (changes.size() + 1) + " of the batch, " + call + ", has a null " + what;
    }
    return this;
  }

  /** Returns the calls in a new array. */
  @SuppressWarnings("unchecked") // The array gets only this batch's changes.
  Change<K, V>[] changes() {
    if (fault != null) {
      throw new NullPointerException(fault);
    }
    return changes.toArray((Change<K, V>[]) new Change<?, ?>[0]);
  }
}
