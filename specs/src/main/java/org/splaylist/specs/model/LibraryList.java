package org.splaylist.specs.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;

/**
 * The library's algorithm: which operations flip the coin, run a pass, or move the clock hand. A
 * sorted map stands for the bottom list, and a {@link LibraryIndex} holds some of its keys.
 */
public final class LibraryList<K> {
  private final Config<K> config;
  private final Flips flips;
  private final Events events;
  private final NavigableMap<K, Long> entries;
  private final LibraryIndex<K> index;

  /** The key that ageing looked at last; null for the head. */
  private @Nullable K hand;

  // The circumstances of the operation under way.
  private Obstacle<K> obstacle = Obstacle.none();
  private boolean tableAnswers;

  /** Makes a list in a given state. */
  public LibraryList(
      Config<K> config,
      Flips flips,
      Events events,
      Shape<K> shape,
      Function<? super K, Long> values,
      @Nullable K hand) {
    this.config = config;
    this.flips = flips;
    this.events = events;
    this.entries = new TreeMap<>(config.order());
    this.index = new LibraryIndex<>(config, shape, events);
    this.hand = hand;
    shape.nodes().forEach(node -> entries.put(node.key(), values.apply(node.key())));
  }

  /** Makes an empty list. */
  public LibraryList(Config<K> config, Flips flips, Events events) {
    this(config, flips, events, Shape.empty(), key -> 0L, null);
  }

  /** Returns the shape that a bulk load gives: the rebuild, with one hit for each key. */
  public static <K> Shape<K> bulkLoaded(List<K> sortedKeys) {
    int[] hits = new int[sortedKeys.size()];
    Arrays.fill(hits, 1);
    return PaperRebuild.BY_ARRAY.build(sortedKeys, hits);
  }

  public @Nullable Object apply(Op<K> op) {
    return apply(op, Obstacle.none(), false);
  }

  /**
   * Runs an operation and returns its result.
   *
   * @param inTable whether the hot-key table has the key, so that an exact lookup makes no search
   */
  public @Nullable Object apply(Op<K> op, Obstacle<K> held, boolean inTable) {
    obstacle = held;
    tableAnswers = inTable;
    K key = op.key();
    Long value = op.value();
    return switch (op.kind()) {
      case GET -> lookUp(key);
      case CONTAINS_KEY -> lookUp(key) != null;
      case LOWER_KEY -> keyOf(seek(key, -1, entries.lowerEntry(key)));
      case FLOOR_KEY -> keyOf(seek(key, 0, entries.floorEntry(key)));
      case CEILING_KEY -> keyOf(seek(key, 0, entries.ceilingEntry(key)));
      case HIGHER_KEY -> keyOf(seek(key, 1, entries.higherEntry(key)));
      case LOWER_ENTRY -> seek(key, -1, entries.lowerEntry(key));
      case FLOOR_ENTRY -> seek(key, 0, entries.floorEntry(key));
      case CEILING_ENTRY -> seek(key, 0, entries.ceilingEntry(key));
      case HIGHER_ENTRY -> seek(key, 1, entries.higherEntry(key));
      case FIRST_ENTRY -> entries.firstEntry();
      case LAST_ENTRY -> entries.lastEntry();
      case PUT -> write(key, old -> value);
      case PUT_IF_ABSENT -> write(key, old -> old == null ? value : old);
      case REPLACE -> lookUp(key) == null ? null : entries.put(key, value);
      case REPLACE_IF_EQUAL -> value.equals(lookUp(key)) && entries.replace(key, value, value + 1);
      case COMPUTE -> compute(key, op::combine);
      case COMPUTE_IF_ABSENT -> {
        Long present = lookUp(key);
        yield present != null ? present : compute(key, op::combine);
      }
      case COMPUTE_IF_PRESENT -> compute(key, old -> old == null ? null : op.combine(old));
      case MERGE -> compute(key, old -> old == null ? value : op.combine(old));
      case REMOVE -> remove(key);
      case REMOVE_IF_EQUAL -> value.equals(entries.get(key)) && remove(key) != null;
      case POLL_FIRST -> poll(entries.firstEntry());
      case POLL_LAST -> poll(entries.lastEntry());
      case POLL_CEILING -> poll(entries.ceilingEntry(key));
      case POLL_LOWER -> poll(entries.lowerEntry(key));
      case CLEAR -> {
        List.copyOf(entries.keySet()).forEach(this::remove);
        yield null;
      }
    };
  }

  // Reads.

  /** A lookup that misses is never sampled, but a long one forces a pass. */
  private @Nullable Long lookUp(K key) {
    Long value = entries.get(key);
    if (value != null) {
      events.add(Event.TABLE_ANSWER, tableAnswers ? 1 : 0);
      if (flips.samplesHit() || (!tableAnswers && forcesPass(key, 0))) {
        pass(key);
      }
    } else if (forcesPass(key, 0)) {
      passBeside(key, 0);
    }
    return value;
  }

  private Map.@Nullable Entry<K, Long> seek(
      K key, int sideOfEqual, Map.@Nullable Entry<K, Long> answer) {
    if (flips.samplesHit() || forcesPass(key, sideOfEqual)) {
      if (sideOfEqual == 0 && entries.containsKey(key)) {
        pass(key);
      } else {
        passBeside(key, sideOfEqual);
      }
    }
    return answer;
  }

  private boolean forcesPass(K key, int sideOfEqual) {
    int comparisons =
        SearchCost.of(key, sideOfEqual, index.levels, entries.navigableKeySet(), config);
    boolean forces = comparisons > config.thresholds().searchSlack() + 2L * index.levels.height();
    events.add(Event.FORCED_PASS, forces ? 1 : 0);
    return forces;
  }

  /** Credits one of the keys around the gap where a search ended. */
  private void passBeside(K key, int sideOfEqual) {
    K lesser = sideOfEqual > 0 ? entries.floorKey(key) : entries.lowerKey(key);
    K greater = sideOfEqual < 0 ? entries.ceilingKey(key) : entries.higherKey(key);
    if (greater != null && (lesser == null || flips.picksGreater())) {
      pass(greater);
    } else if (lesser != null) {
      pass(lesser);
    }
  }

  private @Nullable K keyOf(Map.@Nullable Entry<K, Long> entry) {
    return entry == null ? null : entry.getKey();
  }

  // Writes.

  /** Gives the key what {@code change} makes of its value, and returns the old one. */
  private @Nullable Long write(K key, UnaryOperator<@Nullable Long> change) {
    Long old = entries.get(key);
    if (old != null && (flips.samplesHit() || forcesPass(key, 0))) {
      pass(key);
    }
    Long value = change.apply(old);
    if (value == null) {
      remove(key);
    } else {
      entries.put(key, value);
      if (old == null && flips.samplesInsert(entries.higherKey(key) == null)) {
        pass(key);
      }
    }
    return old;
  }

  private @Nullable Long compute(K key, UnaryOperator<@Nullable Long> change) {
    write(key, change);
    return entries.get(key);
  }

  private @Nullable Long remove(K key) {
    index.remove(key);
    if (hand != null && config.order().compare(hand, key) == 0) {
      hand = entries.lowerKey(key);
    }
    return entries.remove(key);
  }

  private Map.@Nullable Entry<K, Long> poll(Map.@Nullable Entry<K, Long> entry) {
    if (entry != null) {
      remove(entry.getKey());
    }
    return entry;
  }

  // Passes and ageing.

  private void pass(K key) {
    index.pass(key, obstacle);
    Thresholds limits = config.thresholds();
    boolean crowded = config.ageing() && liveHits() > (long) limits.hitsPerKey() * indexedKeys();
    if (crowded || liveHits() > limits.maxHits() / 2) {
      for (int steps = 0; steps < limits.maxHandSteps(); steps++) {
        hand = hand == null ? keyOf(entries.firstEntry()) : entries.higherKey(hand);
        if (hand != null && index.levels.find(hand) != null) {
          index.halve(hand, obstacle);
          break;
        }
      }
    }
  }

  // Looking.

  public long m() {
    return index.levels.m();
  }

  public long liveHits() {
    return index.levels.totalHits();
  }

  public int indexedKeys() {
    return index.levels.size();
  }

  public @Nullable K hand() {
    return hand;
  }

  public Map<K, Long> entries() {
    return Collections.unmodifiableMap(entries);
  }

  /** Returns the shape, after checking the model's own links and counters. */
  public Shape<K> shape() {
    Shape<K> indexed = index.levels.shape();
    if (indexed.nodes().size() == entries.size()) {
      return indexed;
    }
    Iterator<Shape.Column<K>> rest = indexed.nodes().iterator();
    Shape.Column<K> next = rest.hasNext() ? rest.next() : null;
    List<Shape.Column<K>> nodes = new ArrayList<>(entries.size());
    for (K key : entries.keySet()) {
      if (next != null && config.order().compare(next.key(), key) == 0) {
        nodes.add(new Shape.Column<>(key, next.height(), next.hits(), next.potential()));
        next = rest.hasNext() ? rest.next() : null;
      } else {
        nodes.add(new Shape.Column<>(key, Shape.NOT_INDEXED, 0, 0));
      }
    }
    return new Shape<>(nodes, indexed.m(), indexed.liveHits(), indexed.height());
  }
}
