package org.splaylist.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.PerProperty;
import org.splaylist.fuzz.CheckedLeaves.Case;

/** Packing: whatever is done to leaves of the real capacity, each is a correct sorted list. */
@AddLifecycleHook(Tiered.class)
@PropertyDefaults(edgeCases = EdgeCasesMode.NONE)
class LeavesPropertyTest {
  enum Action {
    PUT,
    REMOVE,
    EMPTY_HEAD,
    POLL_LEAF,
    SPLIT,
    MERGE,
    FLATTEN,
    MIXED_BATCH,
    REMOVING_BATCH,
    MERGE_AFTER_BATCH
  }

  /** It acts at the key of this number, and a put or a removal takes {@code count} keys. */
  record Step(Action action, int number, int count) {}

  private final Set<Case> met = EnumSet.noneOf(Case.class);

  class MeetsAllButMixing implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      assertEquals(EnumSet.range(Case.RECENT_ENTRY, Case.EMPTY_HEAD), met);
    }
  }

  class MeetsEveryCase implements PerProperty.Lifecycle {
    @Override
    public void onSuccess() {
      assertEquals(EnumSet.allOf(Case.class), met);
    }
  }

  @Property(tries = 200)
  @PerProperty(MeetsAllButMixing.class)
  void leavesOfOneKindAreSortedLists(
      @ForAll("keysOfOneKind") SortedKeys keys,
      @ForAll("strides") int stride,
      @ForAll("steps") List<Step> steps) {
    run(keys, stride, steps);
  }

  @Property(tries = 4 * 150)
  @PerProperty(MeetsEveryCase.class)
  void leavesOfMixedKindsAreSortedLists(
      @ForAll("mixedKeys") SortedKeys keys,
      @ForAll("strides") int stride,
      @ForAll("steps") List<Step> steps) {
    run(keys, stride, steps);
  }

  /** An append sets the highest bit of those that mark recent entries. */
  @Property(tries = 3)
  void aLeafOfAnySizeTakesAnAppend(@ForAll("keysOfOneKind") SortedKeys keys) {
    CheckedLeaves leaves = new CheckedLeaves(keys, 1, met);
    for (int number = 0; number < SortedKeys.COUNT; number++) {
      leaves.mergeNext(CheckedLeaves.HEAD);
    }
    for (int size = SortedKeys.COUNT - 1; size >= 0; size--) {
      leaves.mergeNext(CheckedLeaves.HEAD); // The last append may have split the leaf.
      leaves.remove(size, SortedKeys.COUNT);
      leaves.put(size);
    }
  }

  private void run(SortedKeys keys, int stride, List<Step> steps) {
    CheckedLeaves leaves = new CheckedLeaves(keys, stride, met);
    for (Step step : steps) {
      switch (step.action) {
        case PUT -> {
          // Five apart and going round, so that recent entries arrive in every order.
          for (int i = 0; i < step.count; i++) {
            leaves.put((step.number + i * 5 % 12) % SortedKeys.COUNT);
          }
        }
        case REMOVE -> leaves.remove(step.number, step.count);
        case EMPTY_HEAD -> leaves.emptyHead();
        case POLL_LEAF -> {
          leaves.emptyHead();
          leaves.mergeNext(CheckedLeaves.HEAD);
        }
        case SPLIT -> leaves.split(step.number);
        case MERGE -> leaves.mergeNext(step.number);
        case MERGE_AFTER_BATCH -> leaves.mergeNext(step.number, step.count);
        case FLATTEN -> leaves.flatten(step.number);
        case MIXED_BATCH, REMOVING_BATCH -> leaves.apply(batch(step));
      }
    }
  }

  /** Says of {@code count} squared keys in a row whether each is put or removed. */
  private static Map<Integer, Boolean> batch(Step step) {
    Map<Integer, Boolean> puts = new TreeMap<>();
    for (int i = 0; i < step.count * step.count; i++) {
      puts.put(
          (step.number + i) % SortedKeys.COUNT, step.action == Action.MIXED_BATCH && i % 3 < 2);
    }
    return puts;
  }

  @Provide
  Arbitrary<SortedKeys> keysOfOneKind() {
    return Arbitraries.of(SortedKeys.ofOneKind());
  }

  @Provide
  Arbitrary<SortedKeys> mixedKeys() {
    return Arbitraries.of(SortedKeys.ofMixedKinds());
  }

  @Provide
  Arbitrary<Integer> strides() {
    return Arbitraries.of(1, 2, 3, 5, SortedKeys.COUNT);
  }

  @Provide
  Arbitrary<List<Step>> steps() {
    Arbitrary<Action> actions =
        Arbitraries.frequencyOf(
            Tuple.of(2, Arbitraries.of(Action.class)), Tuple.of(1, Arbitraries.just(Action.PUT)));
    Arbitrary<Integer> numbers =
        Arbitraries.integers()
            .between(0, SortedKeys.COUNT - 1)
            .withDistribution(RandomDistribution.uniform());
    return Combinators.combine(actions, numbers, Arbitraries.of(1, 2, 4, 8))
        .as(Step::new)
        .list()
        .ofMaxSize(30)
        .withSizeDistribution(RandomDistribution.uniform());
  }
}
