package org.splaylist.lincheck;

import static org.splaylist.lincheck.Claim.ABSENT;
import static org.splaylist.lincheck.Start.VALUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jspecify.annotations.Nullable;

/** The {@link Operations} that read or write many keys at one instant: snapshots and batches. */
public abstract class InstantOperations extends Operations {
  /** How many snapshots can be held from one call to another. Each has a numbered slot. */
  static final int SLOTS = 6;

  /** What a read of a held snapshot returns in place of the exception. */
  static final String CLOSED = "closed";

  /** No batch or range reaches further than this from its call's key. */
  static final int REACH = 4;

  /** No key has a greater number. */
  private static final int GREATEST = 1000;

  final List<@Nullable Reading> held = new ArrayList<>(Collections.nCopies(SLOTS, null));

  abstract Reading open();

  void close(Reading snapshot) {
    snapshot.close();
  }

  /** Returns the snapshot to read, which throws if it is closed. */
  Reading toRead(Reading snapshot) {
    return snapshot;
  }

  abstract boolean apply(Plan plan);

  /** Also reads and closes the snapshots that are still held. */
  @Override
  String describe() {
    StringBuilder text = new StringBuilder(super.describe());
    for (int slot = 0; slot < SLOTS; slot++) {
      if (held.get(slot) != null) {
        text.append(' ').append(read(slot, then -> then.entries(key(0), key(GREATEST), false)));
        release(slot);
      }
    }
    return text.toString();
  }

  // Each of these opens a snapshot, reads it and closes it.

  @Operation
  public Object snapshotUp(int key) {
    return briefly(then -> around(then, key, false));
  }

  @Operation
  public Object snapshotDown(int key) {
    return briefly(then -> around(then, key, true));
  }

  @Operation
  public Object snapshotGets(int key) {
    return briefly(then -> gets(then, key));
  }

  @Operation
  public Object snapshotNear(int key) {
    return briefly(then -> then.beside(key(key)));
  }

  /** Counting makes the snapshot's catalogue, which the lookups then use. */
  @Operation
  public Object snapshotSize(int key) {
    return briefly(then -> List.of(then.size(), gets(then, key)));
  }

  // A held snapshot must be opened before any call names its slot, so these are no operations.

  public void hold(int slot) {
    held.set(slot, open());
  }

  public Object heldUp(int slot, int key) {
    return read(slot, then -> around(then, key, false));
  }

  public Object heldDown(int slot, int key) {
    return read(slot, then -> around(then, key, true));
  }

  public Object heldGets(int slot, int key) {
    return read(slot, then -> gets(then, key));
  }

  public Object heldSize(int slot, int key) {
    return read(slot, then -> List.of(then.size(), gets(then, key)));
  }

  public void release(int slot) {
    close(held.get(slot));
  }

  // Batches. The keys of most lie in two leaves, and in small leaves each key may be a node's own.

  @Operation
  @Writes({0, -2})
  public boolean putBoth(int key, int value) {
    return apply(new Plan().write(key, value).write(key - 2, value));
  }

  /** From an even key, it is refused at its first leaf or at its last if a rival gets there. */
  @Operation
  @Writes({0, -2})
  public boolean transfer(int key, int value) {
    Plan plan = new Plan().expect(key, VALUE).expect(key - 2, VALUE);
    return apply(plan.write(key, value).write(key - 2, value + 1));
  }

  /** It can remove the own keys of nodes in a row, and leave their leaves empty. */
  @Operation
  @Writes({0, -2})
  public boolean removeBoth(int key) {
    return apply(new Plan().write(key, ABSENT).write(key - 2, ABSENT));
  }

  /** It inserts into a leaf that must absorb the next one, or that loses its own key. */
  @Operation
  @Writes({0, -1, 1})
  public boolean divide(int key, int value) {
    return apply(new Plan().write(key, ABSENT).write(key - 1, value).write(key + 1, value));
  }

  /** It takes leaves over their capacity. */
  @Operation
  @Writes({-3, -1, 1, 3})
  public boolean fillGaps(int key, int value) {
    Plan plan = new Plan().write(key - 3, value).write(key - 1, value);
    return apply(plan.write(key + 1, value).write(key + 3, value));
  }

  /** It claims a leaf that it does not change, and does that last. */
  @Operation
  @Writes({2})
  public boolean putIfGap(int key, int value) {
    return apply(new Plan().expect(key - 1, ABSENT).write(key + 2, value));
  }

  private Object briefly(Function<Reading, Object> reader) {
    Reading then = open();
    Object answer = reader.apply(then);
    close(then);
    return answer;
  }

  private Object read(int slot, Function<Reading, Object> reader) {
    try {
      return reader.apply(toRead(held.get(slot)));
    } catch (IllegalStateException closed) {
      return CLOSED;
    }
  }

  private Object key(int number) {
    return keys.of(number);
  }

  private Object around(Reading then, int key, boolean down) {
    return then.entries(key(key - REACH), key(key + REACH), down);
  }

  private Object gets(Reading then, int key) {
    return Arrays.asList(then.get(key(key - 2)), then.get(key(key)), then.get(key(key + 1)));
  }
}
