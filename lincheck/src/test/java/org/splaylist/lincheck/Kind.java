package org.splaylist.lincheck;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;

/** {@link Operations} that reach their linearization points by much the same path. */
enum Kind {
  LOOKUP("get containsKey"),
  ABOVE(
      "ceilingEntry higherEntry ceilingKey higherKey tailFirstEntry firstEntry firstKey isEmpty windowIsEmpty"),
  BELOW("floorEntry lowerEntry floorKey lowerKey headLastEntry lastEntry lastKey windowFloorEntry"),
  PUT("put putIfAbsent windowPut"),
  REMOVE("remove removeIf"),
  COMPUTE("compute merge computeIfAbsent computeIfPresent replace replaceIf"),
  POLL_ABOVE("tailPollFirst keySetPollFirst headPollFirst pollFirstEntry"),
  POLL_BELOW("headPollLast descendingPollFirst tailPollLast pollLastEntry"),
  SCAN_UP("scanUp"),
  SCAN_DOWN("scanDown"),
  SNAPSHOT("snapshotUp snapshotDown snapshotGets snapshotNear snapshotSize"),
  BATCH("putBoth transfer removeBoth divide fillGaps putIfGap");

  private final String names;

  Kind(String names) {
    this.names = names;
  }

  List<Method> operations() {
    return Arrays.stream(names.split(" ", -1)).map(Call::method).toList();
  }

  boolean isScan() {
    return this == SCAN_UP || this == SCAN_DOWN;
  }

  /** A scan can be checked only against writes that name their keys. */
  boolean canRace(Kind other) {
    return !(isScan() && other.isPoll()) && !(isPoll() && other.isScan());
  }

  private boolean isPoll() {
    return this == POLL_ABOVE || this == POLL_BELOW;
  }

  /** Spells a call of the operation whose turn it is. A scan starts early, so it passes the key. */
  String call(int turn, int key, int value) {
    List<Method> operations = operations();
    Method operation = operations.get(Math.floorMod(turn, operations.size()));
    int from = this == SCAN_UP ? key - 2 : this == SCAN_DOWN ? key + 2 : key;
    int parameters = operation.getParameterCount();
    return operation.getName()
        + (parameters > 0 ? " " + from : "")
        + (parameters > 1 ? " " + value : "");
  }
}
