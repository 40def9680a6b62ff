package org.splaylist.internal.map;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Reference;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.KeyStats;
import org.splaylist.internal.Handles;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Withdrawal;
import org.splaylist.internal.key.BytesOrder;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.PrefixWatch;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.LeafList;
import org.splaylist.internal.list.Leaves;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.SpareLeaves;
import org.splaylist.internal.list.SpareNodes;

/**
 * The linearizable operations that the map, the set and their views are built from. Each searches,
 * tries one compare-and-set if it writes, and searches again if that fails. None waits.
 *
 * <p>It extends the list, so that an empty map is few objects. Keys and values are not null here;
 * the public classes check. Checkers override the protected methods.
 */
public class SplayList<K, V> extends LeafList<K, V> {
  private static final VarHandle HINTS = Handles.of(MethodHandles.lookup(), "hints", Hints.class);

  static {
    // A class whose initializer overflows the stack is broken for good, and a thread that finds one
    // running must wait. So all that an operation could be the first to need are initialized here.
    // Others are named because even loading a class allocates, which a lookup, or a write that has
    // already happened, must not.
    Handles.initialize(
        Leaves.class,
        KeyOrder.class,
        BytesOrder.class,
        Index.class,
        Limits.class,
        Relation.class,
        Access.class,
        Bound.class,
        PrefixWatch.class,
        Stamps.class,
        Kinds.class,
        Lookup.class,
        Navigation.class,
        Search.class,
        Walk.class,
        Place.class,
        CarryOver.class,
        Writes.class,
        HotKeys.class,
        Attempt.class,
        Tidying.class,
        SnapshotCursor.class,
        Reference.class,
        Withdrawal.class,
        Relocation.Found.class,
        Relocation.Outcome.class,
        Names.Survivor.class,
        Arrays.class,
        Thread.class,
        Math.class,
        Long.class,
        Integer.class,
        SpareNodes.class,
        HotKeyTable.class,
        LongAdder.class,
        ThreadLocalRandom.class,
        ConcurrentLinkedQueue.class);
    Linking.run();
  }

  /** Null if the probability, ageing and the table are as by default, which saves memory. */
  private final @Nullable Settings<K> tuned;

  /** Null until the map has a second leaf, and again after retirement. */
  volatile @Nullable Hints<K, V> hints;

  public SplayList(Settings<K> settings) {
    super(KeyOrder.<K>of(settings.comparator(), settings.keyPrefix(), settings.keyHash()));
    this.tuned = settings.isTuned() ? settings : null;
  }

  /** Makes an empty list with the same settings as another. */
  protected SplayList(SplayList<K, V> like) {
    super(like.order);
    this.tuned = like.tuned;
  }

  /** Returns an empty list of this class, with the same settings. */
  protected SplayList<K, V> emptyTwin() {
    return new SplayList<>(this);
  }

  /** Returns an empty twin that was made earlier, or null if the map has one leaf. */
  public final @Nullable SplayList<K, V> reserve() {
    Hints<K, V> present = hints;
    return present == null ? null : present.emptyTwin;
  }

  private double probability() {
    return tuned == null ? Settings.DEFAULT_PROBABILITY : tuned.rebalancingProbability();
  }

  final boolean ages() {
    return tuned == null || tuned.ageing();
  }

  final boolean usesTable() {
    return tuned == null || tuned.hotKeyTable();
  }

  protected Limits limits() {
    return probability() == 1 ? Limits.AT_PROBABILITY_ONE : Limits.DEFAULT;
  }

  protected Coin newCoin() {
    return new RandomCoin(probability());
  }

  @Override
  protected long newStamp() {
    return ThreadLocalRandom.current().nextLong();
  }

  final Hints<K, V> hintsOrNew(Node<K, V> joiner) {
    Hints<K, V> present = hints;
    return present != null ? present : hintsOr(new Hints<>(this, joiner));
  }

  /** Returns the map's hints, which are the unused ones given here if it had none. */
  final Hints<K, V> hintsOr(Hints<K, V> unused) {
    while (!HINTS.compareAndSet(this, (Hints<K, V>) null, unused)) {
      Hints<K, V> present = hints;
      if (present != null) {
        return present;
      }
    }
    return unused;
  }

  public final Settings<K> settings() {
    return new Settings<K>(
        order.comparator(), probability(), ages(), usesTable(), order.ownPrefix(), order.ownHash());
  }

  public final KeyOrder<K> order() {
    return order;
  }

  /** Fills and returns this new list, which no other thread can see. The keys must ascend. */
  public final SplayList<K, V> load(
      Iterable<? extends Map.Entry<? extends K, ? extends V>> sorted) {
    BulkLoad<K, V> load = new BulkLoad<>(this);
    load.addAll(sorted);
    return load.finish();
  }

  // Reads.

  public final boolean isEmpty() {
    return Navigation.near(this, null, Relation.CEILING, false, null) == null;
  }

  public final @Nullable V get(Object key) {
    return Lookup.find(this, key, null);
  }

  /** Returns the key in {@code relation} to the given one. A null key is beyond every other. */
  public final @Nullable K nearKey(@Nullable Object key, Relation relation) {
    return Navigation.near(this, key, relation, true, null);
  }

  /** As {@link #nearKey}, with the value that the key had while it stood in that relation. */
  public final Map.@Nullable Entry<K, V> nearEntry(@Nullable Object key, Relation relation) {
    Place<K, V> at = new Place<>();
    K found = Navigation.near(this, key, relation, true, at);
    return found == null ? null : new SimpleImmutableEntry<>(found, at.value());
  }

  /** Returns the entry nearest to a view's bound. It does not take a prefix's word for that. */
  public final Map.@Nullable Entry<K, V> nearEntry(Bound start) {
    Place<K, V> at = new Place<>();
    K found = Navigation.nearByComparator(this, start.key(), start.relation(), true, at);
    return found == null ? null : new SimpleImmutableEntry<>(found, at.value());
  }

  /** Returns a cursor on the entry nearest to a bound, which goes on away from it. */
  public final Cursor<K, V> cursor(Bound start) {
    return new Cursor<>(this, start, true);
  }

  public final void forEach(BiConsumer<? super K, ? super V> action) {
    for (Cursor<K, V> at = cursor(Bound.NO_LOWER); at.hasEntry(); at.advance()) {
      action.accept(at.key(), at.value());
    }
  }

  /** Returns a key at which to divide a range: see {@link Midpoint#keyBetween}. */
  public final @Nullable K keyBetween(@Nullable K low, @Nullable K high) {
    return Midpoint.keyBetween(this, low, high);
  }

  public final List<KeyStats<K>> keyStats() {
    List<KeyStats<K>> all = new ArrayList<>();
    for (Cursor<K, V> at = cursor(Bound.NO_LOWER); at.hasEntry(); at.advance()) {
      Hints<K, V> present = hints;
      int height = present == null || at.place > 0 ? -1 : present.index.heightOf(at.node);
      // An indexed node has at least one hit, but a read that races with a pass can see fewer.
      all.add(new KeyStats<>(at.key(), height, height < 0 ? 0 : Math.max(1, at.node.hits())));
    }
    return Collections.unmodifiableList(all);
  }

  public final Snapshot<K, V> openSnapshot() {
    return new Snapshot<>(this);
  }

  // Writes.

  /** Applies a batch, whose array it takes over. Returns false if an expectation failed. */
  public final boolean apply(Change<K, V>[] changes) {
    return Attempt.apply(this, changes);
  }

  /** Returns the old value, or null if the key is new. */
  public final @Nullable V put(K key, V value, boolean onlyIfAbsent) {
    Place<K, V> at = new Place<>();
    V seen = Lookup.find(this, key, at);
    for (int losses = 0; seen == null || !onlyIfAbsent; losses++) {
      if (Writes.tryPut(this, at, key, value)) {
        break;
      }
      seen = findAgain(key, at, losses);
    }
    return seen;
  }

  /** Replaces the value, if there is one and {@code expected} is null or equal. Returns the old. */
  public final @Nullable V replace(Object key, @Nullable Object expected, V value) {
    Place<K, V> at = new Place<>();
    V seen = Lookup.find(this, key, at);
    return changeIfPresent(key, at, seen, expected, value);
  }

  /** Removes the key, if {@code expected} is null or equals its value. Returns that value. */
  public final @Nullable V remove(Object key, @Nullable Object expected) {
    Place<K, V> at = new Place<>();
    V seen = Lookup.findQuietly(this, key, at);
    return changeIfPresent(key, at, seen, expected, null);
  }

  private @Nullable V changeIfPresent(
      Object key, Place<K, V> at, @Nullable V found, @Nullable Object expected, @Nullable V value) {
    V seen = found;
    while (seen != null && (expected == null || expected.equals(seen))) {
      V witness = exchange(key, at, seen, value);
      if (isSame(witness, seen)) {
        return seen;
      }
      seen = witness;
    }
    return null;
  }

  /**
   * Gives the key what {@code function} makes of its value, where null means absent, and returns
   * that. The function runs again only if the key's value changes meanwhile.
   */
  public final @Nullable V compute(
      K key, BiFunction<? super K, ? super @Nullable V, ? extends @Nullable V> function) {
    Place<K, V> at = new Place<>();
    V seen = Lookup.find(this, key, at);
    while (true) {
      V result = function.apply(key, seen);
      V witness = seen == null && result == null ? null : exchange(key, at, seen, result);
      if (isSame(witness, seen)) {
        return result;
      }
      seen = witness;
    }
  }

  public final void replaceAll(BiFunction<? super K, ? super V, ? extends V> function) {
    for (Cursor<K, V> at = cursor(Bound.NO_LOWER); at.hasEntry(); ) {
      V seen = at.value();
      V value = requireNonNull(function.apply(at.key(), seen), "value");
      // After a lost race the cursor finds the entry again, as no search by key could among
      // duplicates. If the entry has gone or has another value, the outer loop takes what is there.
      int losses = 0;
      do {
        if (Writes.tryPut(this, at, at.key(), value)) {
          at.advance();
          break;
        }
        Writes.pause(this, at, losses++);
      } while (at.followInsertion() && isSame(at.value(), seen));
    }
  }

  /**
   * Changes the key's value from {@code seen}, which it has at {@code at}, to {@code value}. Null
   * means absent. Returns {@code seen} if it did, and otherwise the value that is there instead.
   */
  @SuppressWarnings("unchecked") // Only compute inserts, and its key is a K.
  private @Nullable V exchange(Object key, Place<K, V> at, @Nullable V seen, @Nullable V value) {
    for (int losses = 0; ; losses++) {
      if (value == null ? Writes.tryRemove(this, at, 1) : Writes.tryPut(this, at, (K) key, value)) {
        return seen;
      }
      V witness = findAgain(key, at, losses);
      if (!isSame(witness, seen)) {
        return witness;
      }
    }
  }

  private @Nullable V findAgain(Object key, Place<K, V> at, int losses) {
    Writes.pause(this, at, losses);
    if (CarryOver.tryMove(this, at)) {
      return at.hasEntry() ? at.value() : null;
    }
    at.fit = Prefixes.UNCHECKED;
    at.watch = order.watch(key);
    return Lookup.findQuietly(this, key, at);
  }

  /** It works on a full heap if the map has one leaf and no hints. */
  public final void clear() {
    if (tryClearOnlyLeaf()) {
      SpareLeaves.refill();
    } else {
      Ranges.clearAll(this);
    }
  }

  private boolean tryClearOnlyLeaf() {
    for (Leaf<K, V> leaf = leafOf(head);
        hints == null && leaf.next() == null;
        leaf = leafOf(head)) {
      if (leaf.size() == 0 || tryEmpty(leaf)) {
        return true;
      }
      Writes.finishBatch(leaf);
    }
    return false;
  }

  /** Compares values by identity, because {@code equals} is user code. */
  private static boolean isSame(@Nullable Object first, @Nullable Object second) {
    return first == second;
  }
}
