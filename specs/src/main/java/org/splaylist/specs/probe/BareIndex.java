package org.splaylist.specs.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.splaylist.internal.index.Ageing;
import org.splaylist.internal.index.ForwardPass;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Rebuild;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.index.Withdrawal;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.model.IndexStep;

/** The library's own index with no map around it, so that a check can choose every step. */
public final class BareIndex {
  private static final class Numbered extends Tower {
    final int number;

    Numbered(int number) {
      this.number = number;
    }

    @Override
    public String toString() {
      return "node " + number;
    }
  }

  private final int maxHits;

  /** Every node that a step has named, indexed or not. */
  private final NavigableMap<Integer, Numbered> nodes = new TreeMap<>();

  private Index index;

  /** Starts in a given shape. */
  public BareIndex(Shape<Integer> shape, int maxHits) {
    this.maxHits = maxHits;
    this.index = new Index(maxHits);
    Towers.write(index, shape, shape.keys().stream().map(this::node).toList());
  }

  /** Returns the shape that a bulk load gives these nodes. */
  public static Shape<Integer> rebuilt(List<Integer> numbers) {
    BareIndex bare = new BareIndex(Shape.empty(), Integer.MAX_VALUE);
    Rebuild.run(bare.index, numbers.stream().map(bare::node).toList());
    return bare.shape();
  }

  private Numbered node(int number) {
    return nodes.computeIfAbsent(number, Numbered::new);
  }

  /** Returns false if a withdrawal or a retirement was refused. Other steps give no answer. */
  public boolean take(IndexStep step) {
    if (step.held() == IndexStep.NO_LOCK) {
      return take(step.kind(), node(step.node()));
    }
    try (Probe.Held unused =
        Towers.hold(step.held() == IndexStep.HEAD ? index : node(step.held()))) {
      return take(step.kind(), node(step.node()));
    }
  }

  private boolean take(IndexStep.Kind kind, Numbered node) {
    switch (kind) {
      case HIT -> {
        if (node.isIndexed()) {
          ForwardPass.hit(index, node);
        } else {
          ForwardPass.join(index, indexedBefore(node), node, () -> true);
        }
      }
      case HALVE -> Ageing.halve(node);
      case WITHDRAW -> {
        return Withdrawal.tryWithdraw(index, node);
      }
      case RETIRE -> {
        if (!index.tryRetire()) {
          return false;
        } else if (!Towers.isLocked(index)) {
          throw new Violation("RETIRED", "a node could still join an index that is retired");
        }
        index = new Index(maxHits);
      }
    }
    return true;
  }

  private Tower indexedBefore(Numbered node) {
    for (Numbered earlier : nodes.headMap(node.number, false).descendingMap().values()) {
      if (earlier.isIndexed()) {
        return earlier;
      }
    }
    return index;
  }

  /** Reads the shape, and throws a violation if a link or the count is wrong or a lock is held. */
  public Shape<Integer> shape() {
    List<Column<Integer>> columns = new ArrayList<>();
    for (Tower node : Towers.indexed(index)) {
      columns.add(Towers.column(index, node, List.of(((Numbered) node).number), false));
    }
    Shape<Integer> shape = Towers.shape(index, List.of(), columns);
    long withDepth = nodes.values().stream().filter(Tower::isIndexed).count();
    if (withDepth != columns.size()
        || nodes.values().stream().anyMatch(node -> !node.isIndexed() && Towers.hasLinks(node))) {
      throw Towers.misplaced("a node outside the index has a height or a link, beside\n" + shape);
    } else if (index.nodes() != columns.size()) {
      throw new Violation("SIZE", index.nodes() + " nodes are counted in\n" + shape);
    } else if (Towers.isLocked(index) || nodes.values().stream().anyMatch(Towers::isLocked)) {
      throw new Violation("NO_LOCK_HELD", "a lock is held in\n" + shape);
    }
    return shape;
  }
}
