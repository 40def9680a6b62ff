package org.splaylist.logs.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.map.Snapshot;
import org.splaylist.internal.map.SplayList;

/** What a run's threads share: the map, and its snapshots, each of which is named by its time. */
final class Subject<K> {
  final ConcurrentSplayListMap<K, Integer> map;
  final Keys<K> keys;

  private final SplayList<K, Integer> list;
  private final Recorder recorder;
  private final Map<Long, Snapshot<K, Integer>> snapshots = new HashMap<>();
  private final List<Long> inUse = new ArrayList<>();
  private long closedLast = -1;

  @SuppressWarnings("unchecked") // A map's list has its types.
  Subject(ConcurrentSplayListMap<K, Integer> map, Keys<K> keys, Recorder recorder) {
    this.map = map;
    this.keys = keys;
    this.list =
        (SplayList<K, Integer>) requireNonNull(Fields.read(map, "ConcurrentSplayListMap.list"));
    this.recorder = recorder;
    recorder.share(map);
    recorder.share(list.head.leaf()); // The head stores this one as null.
  }

  /**
   * Opens a snapshot, and lets every thread use it. The public snapshot would add a cleaner, whose
   * thread no seed can schedule.
   *
   * @param hasty whether it makes its catalogue at the first step that a search wastes
   */
  long open(boolean hasty) {
    Snapshot<K, Integer> snapshot = list.openSnapshot();
    if (hasty) {
      Fields.write(snapshot, "Snapshot.stepsLeft", 0);
    }
    recorder.share(snapshot);
    long time = (Long) requireNonNull(Fields.read(snapshot.closer(), "Hold.time"));
    snapshots.put(time, snapshot);
    inUse.add(time);
    return time;
  }

  void close(long time) {
    snapshot(time).close();
    if (time != closedLast && inUse.contains(time)) {
      inUse.remove(Long.valueOf(closedLast));
      closedLast = time;
    }
  }

  Snapshot<K, Integer> snapshot(long time) {
    return requireNonNull(snapshots.get(time));
  }

  /** Returns the snapshots that are open or are being closed, and the one that was closed last. */
  List<Long> snapshotsInUse() {
    return inUse;
  }
}
