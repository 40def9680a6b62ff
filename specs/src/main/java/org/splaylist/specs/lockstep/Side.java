package org.splaylist.specs.lockstep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Spliterator;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.MapSnapshot;

/** One of a lockstep's two maps, with its open snapshots. A {@code TreeMap}'s are copies. */
final class Side<K> {
  private final NavigableMap<K, Long> map;

  /** Oldest first. */
  private final List<NavigableMap<K, Long>> snapshots = new ArrayList<>();

  /** One for each snapshot. */
  private final List<Iterator<Map.Entry<K, Long>>> slowScans = new ArrayList<>();

  Side(NavigableMap<K, Long> map) {
    this.map = map;
  }

  List<NavigableMap<K, Long>> snapshots() {
    return Collections.unmodifiableList(snapshots);
  }

  /** Makes the call, and returns its result. */
  @Nullable Object run(Call<K> call) {
    if (call instanceof Op<K> op) {
      return op.applyTo(map);
    } else if (call instanceof BatchOp<K> batch) {
      return map instanceof ConcurrentSplayListMap<K, Long> ours
          ? ours.apply(batch.toBatch())
          : batch.applyOneByOne(map);
    }
    SnapshotOp<K> op = (SnapshotOp<K>) call;
    return switch (op.kind()) {
      case OPEN -> open();
      case CLOSE -> close(op.snapshot());
      case LOOKUP -> op.lookup().applyTo(view(op));
      case SIZE -> List.of(view(op).size(), view(op).isEmpty());
      case SCAN -> listOf(view(op));
      case SPLIT -> inTwoParts(view(op).keySet().spliterator());
      case SLOW_SCAN -> {
        slowScans.set(op.snapshot(), view(op).entrySet().iterator());
        yield null;
      }
    };
  }

  private NavigableMap<K, Long> view(SnapshotOp<K> op) {
    return op.viewOf(snapshots.get(op.snapshot()));
  }

  private int open() {
    snapshots.add(
        map instanceof ConcurrentSplayListMap<K, Long> ours
            ? ours.openSnapshot()
            : new TreeMap<>(map));
    slowScans.add(Collections.emptyIterator());
    return snapshots.size();
  }

  /** Closes a snapshot twice, and returns whether it then refuses to be read. */
  boolean close(int place) {
    slowScans.remove(place);
    if (snapshots.remove(place) instanceof MapSnapshot<K, Long> ours) {
      ours.close();
      ours.close();
      try {
        Object unused = ours.firstEntry();
        return false;
      } catch (IllegalStateException expected) {
        return true;
      }
    }
    return true;
  }

  /** Returns the next entry of each slow scan, or null for one that has ended. */
  List<Map.@Nullable Entry<K, Long>> advanceSlowScans() {
    List<Map.@Nullable Entry<K, Long>> entries = new ArrayList<>();
    slowScans.forEach(scan -> entries.add(scan.hasNext() ? scan.next() : null));
    return entries;
  }

  /** Does not ask for the size, which would make a snapshot stop walking the list. */
  static <K> List<Map.Entry<K, Long>> listOf(Map<K, Long> entries) {
    List<Map.Entry<K, Long>> list = new ArrayList<>();
    entries.entrySet().iterator().forEachRemaining(list::add);
    return list;
  }

  private static <K> List<K> inTwoParts(Spliterator<K> rest) {
    List<K> keys = new ArrayList<>();
    Spliterator<K> first = rest.trySplit();
    if (first != null) {
      first.forEachRemaining(keys::add);
    }
    rest.forEachRemaining(keys::add);
    return keys;
  }
}
