package org.splaylist.internal.map;

/**
 * Runs, on a list of its own, the steps that must not fail: dating a write, ending a batch and
 * closing a snapshot. The JVM links each use of a variable handle when it first runs, and that
 * needs both heap and a deep stack.
 */
final class Linking {
  private Linking() {}

  @SuppressWarnings("unchecked") // The array has one change, of these types.
  static void run() {
    SplayList<Integer, Integer> list = new SplayList<>(Settings.<Integer>defaults(null));
    Snapshot<Integer, Integer> snapshot = list.openSnapshot();
    list.put(0, 0, false);
    list.put(0, 1, false);
    snapshot.close();
    Change<?, ?>[] changes = {new Change<>(0, 0, true, null)};
    Attempt.link(list, (Change<Integer, Integer>[]) changes);
  }
}
