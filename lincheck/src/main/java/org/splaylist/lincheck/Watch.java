package org.splaylist.lincheck;

import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Probe.NodeView;

/**
 * Looks at a map before and after a race. The map counts no events, so each {@link Step} is
 * inferred from the difference. A step whose mark a later one erased goes unnoticed.
 */
final class Watch {
  private final Probe<Object, ?> probe;
  private final WatchedCoin coin;
  private final Picture before;
  private final Set<Step> steps = EnumSet.noneOf(Step.class);
  private boolean settled;

  /** The nodes are those of the list, in order, by identity. */
  private record Picture(
      Shape<Object> shape, Map<Object, Column<Object>> nodes, int overdue, boolean learning) {
    int depth(Column<Object> node) {
      return shape.height() - node.height();
    }
  }

  Watch(Probe<Object, ?> probe, WatchedCoin coin) {
    this.probe = probe;
    this.coin = coin;
    this.before = picture(probe.shape());
  }

  private Picture picture(Shape<Object> shape) {
    Map<Object, Column<Object>> nodes = new LinkedHashMap<>();
    Iterator<NodeView<Object>> listed = probe.nodes().listIterator(1);
    for (Column<Object> node : shape.nodes()) {
      if (!node.isDead()) {
        nodes.put(listed.next().identity(), node);
      }
    }
    return new Picture(shape, nodes, probe.overdueNodes(), probe.isLearning());
  }

  /**
   * Returns the steps that must have happened. Throws a violation unless the map is sound.
   *
   * @param written whether any call may have written to the map
   */
  Set<Step> steps(boolean written) {
    Probe.Findings<Object> found = probe.validateLeniently(Keys.order());
    Picture after = picture(found.shape());
    note(Step.TABLE_ANSWER, coin.tableAnswered());
    note(Step.FAILED_WITHDRAWAL, after.overdue > before.overdue);
    note(Step.RETIREMENT, before.learning && !after.learning);
    note(Step.EXPANSION, before.learning && after.shape.height() > before.shape.height());
    noteList(after, written);
    boolean allKept =
        before.overdue == 0 && after.nodes.keySet().containsAll(before.nodes.keySet());
    noteIndex(after, allKept && !written);
    settled = found.leftovers().isEmpty();
    return steps;
  }

  /** Throws a violation unless the map can finish all the work that the race left. */
  void settle() {
    if (!settled) {
      coin.sampleOneIn(WatchedCoin.NEVER);
      probe.settle().validate(Keys.order());
    }
  }

  private void noteList(Picture after, boolean written) {
    after.nodes.forEach(
        (identity, node) -> {
          Column<Object> old = before.nodes.get(identity);
          note(Step.SPLIT, old == null && !coin.samples());
          note(Step.HOT_SPLIT, old == null && !written);
          note(Step.FAILED_JOIN, old == null && !node.isIndexed());
          note(Step.LATE_JOIN, old != null && !old.isIndexed() && node.isIndexed());
        });
    List<Object> keys = after.shape.keys();
    before.nodes.forEach(
        (identity, old) -> {
          if (!after.nodes.containsKey(identity)) {
            note(Step.MERGE, !keys.contains(old.key()));
            note(Step.COLD_MERGE, !old.frozen() && !written);
            note(Step.HELPED_MERGE, old.frozen());
          }
        });
  }

  private void noteIndex(Picture after, boolean noWithdrawal) {
    int vacatedDepth = 0;
    for (Map.Entry<Object, Column<Object>> entry : before.nodes.entrySet()) {
      Column<Object> now = after.nodes.get(entry.getKey());
      if (entry.getValue().isIndexed()) {
        int oldDepth = before.depth(entry.getValue());
        int depth = now == null ? oldDepth : after.depth(now);
        note(Step.PROMOTION, depth < oldDepth && noWithdrawal);
        note(Step.AGEING, now != null && now.hits() < entry.getValue().hits());
        note(Step.DEMOTION, depth > oldDepth);
        note(Step.INHERITANCE, depth < oldDepth && depth == vacatedDepth);
        vacatedDepth = now == null ? oldDepth : 0;
      }
    }
  }

  private void note(Step step, boolean happened) {
    if (happened) {
      steps.add(step);
    }
  }
}
