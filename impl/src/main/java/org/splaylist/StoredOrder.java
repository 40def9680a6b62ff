package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.view.Slice;

/** Checks that the keys of a map, and the bounds of a view, are in order when they are read. */
final class StoredOrder {
  private static final String NOT_ASCENDING = "the keys do not strictly ascend";
  private static final int SCANS_TO_CONFIRM = 8;

  private StoredOrder() {}

  /**
   * Checks two adjacent keys of a stream at once, if both have ranks in this order, which must have
   * no prefix. Such keys are immutable and refer to nothing, so the rest of the stream cannot
   * change their order.
   */
  static <K> void checkIfSettled(KeyOrder<K> order, K previous, K key)
      throws InvalidObjectException {
    try {
      if (order.kind(previous) != Kinds.OPAQUE
          && order.kind(key) != Kinds.OPAQUE
          && !mayFollow(order, previous, key)) {
        throw new InvalidObjectException(NOT_ASCENDING);
      }
    } catch (ClassCastException e) {
      throw SerialForm.incomparable(e);
    }
  }

  /**
   * Checks the keys that the map holds, and not those that were read: an object of the graph may
   * since have removed one and changed it. A thread that such an object started can do that in
   * mid-scan, so a fault counts only if every one of several scans finds it at the same key.
   */
  static <K> void checkKeys(Slice<K, ?> whole) throws InvalidObjectException {
    K fault = firstOutOfOrder(whole);
    for (int scan = 1; fault != null && scan < SCANS_TO_CONFIRM; scan++) {
      if (firstOutOfOrder(whole) != fault) {
        return;
      }
    }
    if (fault != null) {
      throw new InvalidObjectException(NOT_ASCENDING);
    }
  }

  private static <K, V> @Nullable K firstOutOfOrder(Slice<K, V> whole) {
    KeyOrder<K> order = whole.list().order();
    Iterator<Map.Entry<K, V>> entries = whole.iterator();
    if (!entries.hasNext()) {
      return null;
    }
    K previous = entries.next().getKey();
    if (!entries.hasNext()) {
      order.compare(previous, previous); // Nothing else checks that a lone key can be compared.
    }
    while (entries.hasNext()) {
      K key = entries.next().getKey();
      if (!mayFollow(order, previous, key)) {
        return key;
      }
      previous = key;
    }
    return null;
  }

  /**
   * A comparator that keeps duplicates, by never returning 0, may call each of two the greater.
   * Those may stand in either order.
   */
  private static <K> boolean mayFollow(KeyOrder<K> order, K previous, K key) {
    int side = order.compare(previous, key);
    return side < 0 || (side > 0 && order.compare(key, previous) > 0);
  }

  /**
   * Accepts a view whose bounds are in order either now or once the whole stream is read. In a
   * cyclic graph a bound may not be fully read yet, which spoils the first test; or it may be a key
   * that another object changes later, which spoils the second.
   */
  static <K> void checkBounds(ObjectInputStream in, SubMap<K, ?> view) throws IOException {
    LateStep check =
        new LateStep() {
          @Override
          void run() throws InvalidObjectException {
            if (view.slice().range().isInverted(view.slice().list().order())) {
              throw new InvalidObjectException("the view's bounds are out of order");
            }
          }
        };
    if (!check.succeedsAlready()) {
      check.runAtEndOf(in, LateStep.CHECK);
    }
  }
}
