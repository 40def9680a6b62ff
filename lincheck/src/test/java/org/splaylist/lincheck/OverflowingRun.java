package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Node;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.ScriptedCoin;
import org.splaylist.specs.probe.Thresholds;

/** One seed's operations, in which the stack overflows at random calls of the hooked library. */
public final class OverflowingRun implements Runnable, Hooks.Listener {
  private static final int OPERATIONS = 40;
  private static final List<Keys> KINDS = List.of(Keys.values());
  private static final int KEYS = 12;
  private static final int CALLS_PER_OVERFLOW = 200;

  private final SplittableRandom random;
  private boolean overflowed;

  /** An overflow there may leave the merged node unburied, as a thread that stalled would. */
  private boolean inMerge;

  public OverflowingRun(long seed) {
    random = new SplittableRandom(seed);
  }

  @Override
  public void run() {
    Keys keys = KINDS.get(random.nextInt(KINDS.size()));
    Thresholds limits = Thresholds.TINY.withLeaves(1 + random.nextInt(2), 1, 1);
    Probe<Object, Integer> probe = keys.emptyMap(limits, ScriptedCoin.always());
    for (int left = OPERATIONS; left > 0; left--) {
      Object key = keys.of(random.nextInt(KEYS));
      Set<Node<?, ?>> listed = nodesOf(probe);
      overflowed = false;
      Hooks.listen(this);
      try {
        probe.map().compute(key, (same, old) -> old == null || random.nextBoolean() ? 1 : null);
      } catch (StackOverflowError expected) {
        // What the operation has done so far stays.
      } finally {
        Hooks.listen(null);
      }
      if (overflowed) {
        listed.removeAll(nodesOf(probe));
        for (Node<?, ?> gone : listed) {
          assertTrue(inMerge ? gone.leaf().isFrozen() : gone.leaf().isBuried(), "a merged node");
        }
        if (inMerge) {
          probe.withdrawUnburied(); // The probe cannot place such a node.
        }
        check(probe);
      }
    }
  }

  private static Set<Node<?, ?>> nodesOf(Probe<Object, Integer> probe) {
    Set<Node<?, ?>> nodes = new HashSet<>();
    probe.nodes().forEach(view -> nodes.add((Node<?, ?>) view.identity()));
    return nodes;
  }

  /** An overflow may leave work and a node with no hit, but no relink half done. */
  private static void check(Probe<Object, Integer> probe) {
    Shape<Object> shape = probe.shape();
    assertEquals(
        shape.nodes().stream().filter(Shape.Column::isIndexed).count(), probe.indexedNodes());
    assertEquals(shape.keys().size(), probe.map().size());
    assertFalse(probe.isHeadLocked());
  }

  @Override
  public void call(Hooks.Call call) {
    if (!overflowed && random.nextInt(CALLS_PER_OVERFLOW) == 0) {
      overflowed = true;
      inMerge = StackWalker.getInstance().walk(OverflowingRun::hasMerge);
      throw new StackOverflowError();
    }
  }

  private static boolean hasMerge(Stream<StackWalker.StackFrame> stack) {
    return stack.anyMatch(frame -> frame.getMethodName().equals("tryMerge"));
  }

  @Override
  public void before(Site site, @Nullable Object[] operands) {}

  @Override
  public void after(@Nullable Object result) {}

  @Override
  public void loop() {}
}
