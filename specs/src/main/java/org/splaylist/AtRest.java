package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Violation;

/** What holds of a production map between operations, beyond what its shape shows. */
final class AtRest {
  private static final VarHandle NEAR_END = nearEnd();

  private AtRest() {}

  static <K, V> void check(SplayList<K, V> list, Shape<K> shape) {
    List<Node<K, V>> entries = Links.entries(list);
    checkEntry(list.entries.head, shape);
    int indexed = 0;
    for (Node<K, V> entry : entries) {
      checkEntry(entry, shape);
      indexed += entry.isIndexed() ? 1 : 0;
    }

    long size = list.entries.size();
    if (size != entries.size()) {
      throw broken("SIZE", "size() is " + size + " with " + entries.size() + " entries", shape);
    }
    int counted = list.rebalancer.index.keys();
    if (counted != indexed) {
      throw broken("SIZE", counted + " keys are counted, but " + indexed + " indexed", shape);
    }

    checkLive("the clock hand", list.rebalancer.index.hand, shape);
    checkLive("the hint of the list's end", (Node<?, ?>) NEAR_END.getVolatile(list.entries), shape);
    Node<?, ?>[] slots = list.rebalancer.hotKeys.slots;
    for (int slot = 0; slots != null && slot < slots.length; slot++) {
      checkLive("the hot-key table", slots[slot], shape);
    }
  }

  private static void checkEntry(Node<?, ?> entry, Shape<?> shape) {
    checkLive("the bottom list", entry, shape);
    if (entry.isEntryLocked() || entry.isTowerLocked() || entry.isMembershipLocked()) {
      String lock =
          entry.isEntryLocked() ? "entry" : entry.isTowerLocked() ? "tower" : "membership";
      throw broken("NO_LOCK_HELD", "the " + lock + " lock of " + entry.key + " is held", shape);
    }
  }

  private static void checkLive(String holder, @Nullable Node<?, ?> entry, Shape<?> shape) {
    if (entry != null && !entry.isLive()) {
      throw broken("NOTHING_REMOVED_IS_KEPT", holder + " holds removed key " + entry.key, shape);
    }
  }

  private static Violation broken(String name, String detail, Shape<?> shape) {
    return new Violation(name, detail + " in\n" + shape);
  }

  private static VarHandle nearEnd() {
    try {
      return MethodHandles.privateLookupIn(EntryList.class, MethodHandles.lookup())
          .findVarHandle(EntryList.class, "nearEnd", Node.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("EntryList has no field nearEnd", e);
    }
  }
}
