package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.splaylist.Batch;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.SplayList;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.probe.Probe;

/**
 * Stands for all other threads. Before an access to the list or a lock it may run whole operations,
 * or freeze a node or commit a batch and stall. It needs no thread of its own, since the map never
 * waits.
 */
final class Overtaker implements Hooks.Listener {
  private static final Set<String> OF_LIST = Set.of("Node.leaf", "Node.key", "SplayList.hints");
  private static final Set<String> OF_INDEX = Set.of("Tower.locked", "Tower.owner");

  /** Turns of loops in one call of the overtaken thread: too few to walk a large map. */
  static final int MAX_STEPS = 2000;

  private static final int TURNS_PER_CALL = 16;

  /** The keys that it has put in the map. Each entry's value is its key's number. */
  final Map<Integer, Object> own = new HashMap<>();

  /** An insert survives that, since its compare-and-set then fails. A read need not. */
  boolean changesKeysAtOnce;

  private final Probe<Object, Integer> probe;
  private final SplayList<Object, Integer> list;
  private final Keys keys;
  private final int size;
  private final IntPredicate isKept;
  private final SplittableRandom random;
  private final int odds;
  private final Set<String> fields;
  private final List<Object> removed = new ArrayList<>();

  private int focus;
  private int turns;
  private int steps;
  private boolean overtaking;
  private boolean stalling;

  /** Takes a batch's thread out of the library, as if it had stopped there. */
  private static final class Stall extends RuntimeException {
    private static final long serialVersionUID = 1;

    Stall() {
      super(null, null, false, false);
    }
  }

  /** A key that can be changed. */
  private static final class Cell extends Number implements Comparable<Cell> {
    private static final long serialVersionUID = 1;

    private int number;

    Cell(int number) {
      this.number = number;
    }

    @Override
    public int compareTo(Cell other) {
      return Integer.compare(number, other.number);
    }

    @Override
    public int intValue() {
      return number;
    }

    @Override
    public long longValue() {
      return number;
    }

    @Override
    public float floatValue() {
      return (float) number;
    }

    @Override
    public double doubleValue() {
      return number;
    }
  }

  /** It reads and updates every key below {@code size}, but adds or removes none that is kept. */
  Overtaker(
      Probe<Object, Integer> probe,
      Keys keys,
      int size,
      IntPredicate isKept,
      SplittableRandom random) {
    this.probe = probe;
    this.list = Reading.OfList.listOf(probe.map());
    this.keys = keys;
    this.size = size;
    this.isKept = isKept;
    this.random = random;
    this.odds = 2 << random.nextInt(4);
    this.fields = random.nextInt(4) == 0 ? OF_INDEX : OF_LIST;
  }

  Object key(int number) {
    return keys == Keys.OPAQUE || keys == Keys.PREFIXED ? new Cell(number) : keys.of(number);
  }

  /** The overtaken thread is about to make a call near this key. */
  void beforeCall(int near) {
    focus = near;
    turns = 0;
    steps = 0;
  }

  void changeRemovedKeys() {
    for (Object key : removed) {
      if (key instanceof Cell cell) {
        cell.number = random.nextInt(size);
      }
    }
    removed.clear();
  }

  void toggle(int number) {
    Object key = own.remove(number);
    if (key == null) {
      own.put(number, key(number));
      assertEquals(null, probe.map().put(own.get(number), number), "the old value");
    } else {
      assertEquals(number, probe.map().remove(key), "the removed value");
      removed.add(key);
    }
  }

  @Override
  public void before(Site site, @Nullable Object[] operands) {
    boolean chosen = site.form() == Site.Form.HANDLE || fields.contains(site.member());
    if (chosen && !overtaking && turns < TURNS_PER_CALL && random.nextInt(odds) == 0) {
      turns++;
      overtaking = true;
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        act(Math.floorMod(focus + random.nextInt(-2, 3), size));
      }
      if (changesKeysAtOnce) {
        changeRemovedKeys();
      }
      overtaking = false;
    }
  }

  private void act(int number) {
    int choice = random.nextInt(8);
    if (choice == 0) {
      freeze(number);
    } else if (choice == 1) {
      probe.map().floorKey(key(number));
    } else if (choice >= 6) {
      toggleTogether(number, choice == 7);
    } else if (choice == 2 || isKept.test(number)) {
      probe.map().replace(key(number), number);
    } else {
      toggle(number);
    }
  }

  /** Freezes the node whose own key has this number, if there is one. */
  private void freeze(int number) {
    for (Node<Object, Integer> node = list.head; node != null; node = node.leaf().next()) {
      Object key = node.key();
      if (key != null && Keys.number(key) == number) {
        Leaf<Object, Integer> leaf = list.leafOf(node);
        if (!leaf.isFrozen()) {
          list.tryFreeze(node, leaf);
        }
      }
    }
  }

  /**
   * Toggles up to four keys by one batch, whose thread may stall once the batch has taken effect.
   * It then leaves its claims, and the keys that it removed must not change.
   */
  private void toggleTogether(int least, boolean stalls) {
    Batch<Object, Integer> batch = new Batch<>();
    for (int number = Math.min(size - 1, least + random.nextInt(4)); number >= least; number--) {
      Object key = own.remove(number);
      if (key != null) {
        batch.expect(key, number).remove(key);
        removed.addAll(stalls ? List.of() : List.of(key));
      } else if (!isKept.test(number)) {
        own.put(number, key(number));
        batch.expectAbsent(key(number)).put(own.get(number), number);
      }
    }
    stalling = stalls;
    try {
      assertTrue(probe.map().apply(batch), "the batch's expectations hold");
    } catch (Stall stall) {
      // The batch has taken effect.
    }
    stalling = false;
  }

  /** Finishes the batches that have stalled, as far as a map at rest requires. */
  void resume() {
    for (Node<Object, Integer> node = list.head; node != null; node = node.leaf().next()) {
      if (list.leafOf(node).isFrozen()) {
        node.markDead();
      }
    }
  }

  @Override
  public void loop() {
    if (!overtaking && ++steps > MAX_STEPS) {
      throw new AssertionError("a call went round loops " + MAX_STEPS + " times");
    }
  }

  @Override
  public void after(@Nullable Object result) {}

  @Override
  public void call(Hooks.Call call) {
    if (stalling && call.callee().equals("afterCommit")) {
      throw new Stall();
    }
  }
}
