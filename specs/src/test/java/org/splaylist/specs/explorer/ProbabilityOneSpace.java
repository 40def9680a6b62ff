package org.splaylist.specs.explorer;

import static java.util.Comparator.naturalOrder;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.lockstep.Op;
import org.splaylist.specs.lockstep.Op.Kind;
import org.splaylist.specs.model.Events;
import org.splaylist.specs.model.PaperList;
import org.splaylist.specs.model.PaperPass;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;

/** Inserts and lookups in the map at probability 1, which the paper's forward pass must match. */
record ProbabilityOneSpace(int keys) implements PackedSpace<Op<Integer>> {
  private static final Config<Integer> CONFIG =
      new Config<>(null, false, false, Thresholds.AT_PROBABILITY_ONE);

  @Override
  public List<Op<Integer>> moves(Long state) {
    List<Integer> present = shape(state).keys();
    return IntStream.range(0, keys)
        .mapToObj(key -> new Op<>(present.contains(key) ? Kind.GET : Kind.PUT, key, 0))
        .toList();
  }

  @Override
  public Long apply(Long state, Op<Integer> move, Events events) {
    Shape<Integer> before = shape(state);
    Probe<Integer, Long> probe = Probe.create(CONFIG, ScriptedCoin.always());
    PaperList<Integer> paper = new PaperList<>(PaperPass.FORWARD, naturalOrder(), before, Set.of());
    assertEquals(
        paper.insert(move.key()), move.applyTo(probe.setUp(before, key -> 0L).map()) == null);
    Shape<Integer> after = paper.shape();
    assertEquals(new Probe.Findings<>(after, Set.of()), probe.inspect());
    events.addAll(paper.events());
    return new PaperState(after, Set.of()).pack();
  }
}
