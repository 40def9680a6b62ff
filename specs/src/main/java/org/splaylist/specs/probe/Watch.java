package org.splaylist.specs.probe;

import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.probe.Probe.NodeView;

/**
 * Looks at a map at rest from time to time, so that a test can show which {@link Step}s it has
 * reached. The map counts nothing, so each step is inferred from the difference between two looks.
 * A step whose mark a later one erased goes unnoticed.
 */
public final class Watch<K> {
  private final Probe<K, ?> probe;
  private final Set<Step> steps = EnumSet.noneOf(Step.class);
  private Picture<K> before;

  /** The nodes are those of the list, in order, by identity. */
  private record Picture<K>(
      Shape<K> shape, Map<Object, Column<K>> nodes, int overdue, @Nullable Object index) {
    int depth(Column<K> node) {
      return shape.height() - node.height();
    }

    int dead() {
      return shape.nodes().size() - nodes.size();
    }
  }

  /** Takes the first look. */
  public Watch(Probe<K, ?> probe) {
    this.probe = probe;
    this.before = picture(probe.shape());
  }

  private Picture<K> picture(Shape<K> shape) {
    Map<Object, Column<K>> nodes = new LinkedHashMap<>();
    Iterator<NodeView<K>> listed = probe.nodes().listIterator(1);
    for (Column<K> node : shape.nodes()) {
      if (!node.isDead()) {
        nodes.put(listed.next().identity(), node);
      }
    }
    return new Picture<>(shape, nodes, probe.overdueNodes(), probe.indexIdentity());
  }

  /** Returns every step that has been seen so far. */
  public Set<Step> steps() {
    return EnumSet.copyOf(steps);
  }

  /**
   * Notes the steps that must have happened since the last look.
   *
   * @param shape the map's shape now
   * @param written whether any call may have written to the map
   * @param sampled whether the coin may have sampled any access
   */
  public void look(Shape<K> shape, boolean written, boolean sampled) {
    Picture<K> after = picture(shape);
    boolean sameNodes = after.nodes.keySet().equals(before.nodes.keySet());
    boolean withdrawn = after.dead() < before.dead();
    note(Step.FAILED_WITHDRAWAL, after.overdue > before.overdue);
    note(Step.WITHDRAWAL_BY_SEARCH, withdrawn && after.overdue == before.overdue && sameNodes);
    note(Step.OVERDUE_WITHDRAWAL, withdrawn && after.overdue < before.overdue);
    note(Step.RETIREMENT, before.index != null && !before.index.equals(after.index));
    note(Step.EXPANSION, before.index != null && shape.height() > before.shape.height());
    noteList(after, written, sampled);
    noteIndex(
        after,
        before.overdue == 0 && after.nodes.keySet().containsAll(before.nodes.keySet()) && !written);
    note(
        Step.FORCED_PASS,
        !sampled
            && sameNodes
            && before.nodes.values().stream().allMatch(Column::isIndexed)
            && shape.liveHits() > before.shape.liveHits());
    before = after;
  }

  private void noteList(Picture<K> after, boolean written, boolean sampled) {
    after.nodes.forEach(
        (identity, node) -> {
          Column<K> old = before.nodes.get(identity);
          note(Step.SPLIT, old == null && !sampled);
          note(Step.HOT_SPLIT, old == null && !written);
          note(Step.FAILED_JOIN, old == null && !node.isIndexed());
          note(Step.LATE_JOIN, old != null && !old.isIndexed() && node.isIndexed());
        });
    before.nodes.forEach(
        (identity, old) -> {
          if (!after.nodes.containsKey(identity)) {
            note(Step.MERGE, old.keys().isEmpty() || !after.shape.keys().contains(old.key()));
            note(Step.COLD_MERGE, !old.frozen() && !written);
            note(Step.HELPED_MERGE, old.frozen());
          }
        });
  }

  private void noteIndex(Picture<K> after, boolean noWithdrawal) {
    int vacatedDepth = 0;
    for (Map.Entry<Object, Column<K>> entry : before.nodes.entrySet()) {
      Column<K> now = after.nodes.get(entry.getKey());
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

  /** Also takes the steps that leave no mark in the map, which only the caller can see. */
  public void note(Step step, boolean happened) {
    if (happened) {
      steps.add(step);
    }
  }
}
