package org.splaylist.specs.lockstep.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.lockstep.BatchOp;
import org.splaylist.specs.lockstep.BatchOp.Part;
import org.splaylist.specs.lockstep.Call;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.lockstep.Op;
import org.splaylist.specs.lockstep.SnapshotOp;
import org.splaylist.specs.lockstep.SnapshotOp.View;

/** Works out the call that a step stands for, in the state that the map is in. */
final class Calls<K> {
  /** Values past the cache of boxed numbers tell {@code equals} from identity. */
  private static final long VALUE_STRIDE = 256;

  private static final int MAX_SNAPSHOTS = 4;

  private static final List<Op.Kind> LOOKUPS =
      Arrays.stream(Op.Kind.values()).filter(Op.Kind::isRead).toList();

  private final ScenarioStep step;
  private final IntFunction<K> keys;
  private final int keyCount;
  private final Lockstep<K> lockstep;
  private final Shape<K> shape;

  /** Decides the details, the same way whenever this step is run. */
  private final Random random;

  Calls(
      ScenarioStep step, IntFunction<K> keys, int keyCount, Lockstep<K> lockstep, Shape<K> shape) {
    this.step = step;
    this.keys = keys;
    this.keyCount = keyCount;
    this.lockstep = lockstep;
    this.shape = shape;
    // The first draws of a Random hardly differ between near seeds.
    this.random = new Random(new SplittableRandom(step.detail() * 256L + step.key()).nextLong());
  }

  /** With no snapshot to act on, a step opens one; and with too many to open one, it closes one. */
  Call<K> call() {
    int open = lockstep.snapshots().size();
    return switch (step.action()) {
      case MAP -> new Op<>(step.kind(), keys.apply(step.key()), step.value() * VALUE_STRIDE);
      case BATCH -> batch();
      case OPEN -> onSnapshot(open < MAX_SNAPSHOTS ? SnapshotOp.Kind.OPEN : SnapshotOp.Kind.CLOSE);
      case CLOSE -> onSnapshot(open == 0 ? SnapshotOp.Kind.OPEN : SnapshotOp.Kind.CLOSE);
      case READ -> onSnapshot(open == 0 ? SnapshotOp.Kind.OPEN : read());
    };
  }

  /** Counting and splitting are rare, since after them a snapshot may never walk the list again. */
  private SnapshotOp.Kind read() {
    return switch (random.nextInt(16)) {
      case 0, 1 -> SnapshotOp.Kind.SIZE;
      case 2 -> SnapshotOp.Kind.SPLIT;
      case 3, 4, 5 -> SnapshotOp.Kind.SCAN;
      case 6, 7 -> SnapshotOp.Kind.SLOW_SCAN;
      default -> SnapshotOp.Kind.LOOKUP;
    };
  }

  /** Each view lies strictly inside the one before, around a key near that of the lookup. */
  private SnapshotOp<K> onSnapshot(SnapshotOp.Kind kind) {
    int middle = near();
    List<View<K>> views = new ArrayList<>();
    int reach = keyCount / 2 + 1;
    for (int depth = random.nextInt(3); depth > 0 && reach > 0; depth--) {
      reach = random.nextInt(reach);
      views.add(
          new View<>(
              bound(middle - reach),
              random.nextBoolean(),
              bound(middle + reach),
              random.nextBoolean(),
              random.nextBoolean()));
    }
    Op<K> lookup = new Op<>(LOOKUPS.get(random.nextInt(LOOKUPS.size())), keys.apply(step.key()), 0);
    return new SnapshotOp<>(
        kind, step.value() % Math.max(1, lockstep.snapshots().size()), views, lookup);
  }

  private @Nullable K bound(int number) {
    return number < 0 || number >= keyCount || random.nextInt(4) == 0 ? null : keys.apply(number);
  }

  /** One batch in four has a false expectation. */
  private BatchOp<K> batch() {
    List<Part<K>> parts = new ArrayList<>();
    int end = Math.min(keyCount, step.key() + 1 + random.nextInt(keyCount));
    int choice = random.nextInt(16);
    if (choice < 4) {
      for (int number = step.key(); number < end; number++) {
        parts.add(new Part<>(true, keys.apply(number), value()));
      }
    } else if (choice < 8) {
      for (int count = random.nextInt(12); count > 0; count--) {
        parts.add(write(random.nextInt(keyCount)));
      }
    } else if (choice < 13) {
      doomedKeys(choice - 8).forEach(key -> parts.add(new Part<>(true, key, null)));
    }
    for (int count = random.nextInt(5); count > 0; count--) {
      parts.add(write(near()));
    }
    for (int count = random.nextInt(3); count > 0; count--) {
      parts.add(expectation(true));
    }
    if (step.value() == 3) {
      parts.add(expectation(false));
    }
    Collections.shuffle(parts, random);
    return new BatchOp<>(keys.apply(step.key()), parts);
  }

  /** Returns the own keys of some neighbouring nodes, or all of their keys, or all of the map's. */
  private List<K> doomedKeys(int choice) {
    if (choice == 4) {
      return shape.keys();
    }
    int first = shape.nodeOf(lockstep.entries().headMap(keys.apply(step.key()), true).size() - 1);
    List<K> doomed = new ArrayList<>();
    int end = Math.min(shape.nodes().size(), first + 1 + random.nextInt(3));
    for (int node = first; node < end; node++) {
      List<K> leaf = node < 0 ? shape.headKeys() : shape.nodes().get(node).keys();
      leaf.stream().limit(choice < 2 ? 1 : leaf.size()).forEach(doomed::add);
    }
    return doomed;
  }

  private Part<K> write(int number) {
    return new Part<>(true, keys.apply(number), random.nextInt(3) == 0 ? null : value());
  }

  /** Its value is a new box, so only {@code equals} accepts it. */
  private Part<K> expectation(boolean holds) {
    K key = keys.apply(random.nextBoolean() ? near() : random.nextInt(keyCount));
    Long present = lockstep.entries().get(key);
    if (present == null) {
      return new Part<>(false, key, holds ? null : value());
    }
    return new Part<>(
        false, key, !holds && random.nextBoolean() ? null : present + (holds ? 0 : 1));
  }

  private int near() {
    return Math.floorMod(step.key() + random.nextInt(5) - 2, keyCount);
  }

  private long value() {
    return random.nextInt(4) * VALUE_STRIDE;
  }

  /** Returns which call of the comparator fails. A batch makes several for each of its parts. */
  int failingCall(Call<K> call) {
    return call instanceof BatchOp<K> batch
        ? 1 + random.nextInt(1 + 8 * batch.parts().size())
        : step.failingCall();
  }
}
