package org.splaylist.lincheck;

import static org.splaylist.internal.map.Relation.CEILING;
import static org.splaylist.internal.map.Relation.FLOOR;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.MapSnapshot;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.Snapshot;
import org.splaylist.internal.map.SnapshotCursor;
import org.splaylist.internal.map.SplayList;

/** What {@link InstantOperations} ask of a snapshot. */
interface Reading {
  @Nullable Integer get(Object key);

  /** Returns the lower and the higher entry. */
  List<?> beside(Object key);

  /** Returns the entries from one key to another, both included. */
  List<String> entries(Object low, Object high, boolean down);

  int size();

  void close();

  /** A snapshot as users get it, or the specification's copy of its map. */
  record OfMap(NavigableMap<Object, Integer> map) implements Reading {
    @Override
    public @Nullable Integer get(Object key) {
      return map.get(key);
    }

    @Override
    public List<?> beside(Object key) {
      return Arrays.asList(map.lowerEntry(key), map.higherEntry(key));
    }

    @Override
    public List<String> entries(Object low, Object high, boolean down) {
      NavigableMap<Object, Integer> range = map.subMap(low, true, high, true);
      List<String> met = new ArrayList<>();
      (down ? range.descendingMap() : range)
          .entrySet()
          .forEach(entry -> met.add(Keys.number(entry.getKey()) + "=" + entry.getValue()));
      return met;
    }

    @Override
    public int size() {
      return map.size();
    }

    @Override
    public void close() {
      if (map instanceof MapSnapshot<?, ?> snapshot) {
        snapshot.close();
      }
    }
  }

  /**
   * The snapshot beneath the views. The model checker needs this one, because the JDK's cleaner
   * takes a lock and has a thread, with which the views register.
   */
  final class OfList implements Reading {
    private final Snapshot<Object, Integer> snapshot;

    OfList(SplayList<Object, Integer> list) {
      snapshot = list.openSnapshot();
    }

    @SuppressWarnings("unchecked") // A map holds only its own list.
    static SplayList<Object, Integer> listOf(ConcurrentSplayListMap<Object, Integer> map) {
      try {
        Field list = ConcurrentSplayListMap.class.getDeclaredField("list");
        list.setAccessible(true);
        return (SplayList<Object, Integer>) list.get(map);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("cannot read the map's list", e);
      }
    }

    @Override
    public @Nullable Integer get(Object key) {
      return snapshot.get(key);
    }

    @Override
    public List<?> beside(Object key) {
      return Arrays.asList(
          snapshot.nearEntry(new Bound(key, Relation.LOWER)),
          snapshot.nearEntry(new Bound(key, Relation.HIGHER)));
    }

    @Override
    public List<String> entries(Object low, Object high, boolean down) {
      Bound from = new Bound(low, CEILING);
      Bound to = new Bound(high, FLOOR);
      SnapshotCursor<Object, Integer> at = snapshot.cursor(down ? to : from, down ? from : to);
      List<String> met = new ArrayList<>();
      for (; at.hasEntry(); at.advance()) {
        Sections.unseen(() -> met.add(Keys.number(at.key()) + "=" + at.value()));
      }
      return met;
    }

    @Override
    public int size() {
      return Math.toIntExact(snapshot.count(Bound.NO_LOWER, Bound.NO_UPPER));
    }

    @Override
    public void close() {
      snapshot.close();
    }
  }
}
