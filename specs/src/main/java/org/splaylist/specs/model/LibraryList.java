package org.splaylist.specs.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;
import org.splaylist.specs.model.LibrarySearch.Spot;
import org.splaylist.specs.model.LibrarySearch.Want;

/**
 * The library's algorithm on one thread: which searches each operation makes, and how it changes
 * the leaves. It knows nothing of ranks and hashes, and is told the two things that they decide.
 */
public final class LibraryList<K> {
  /**
   * What an operation meets, besides the list.
   *
   * @param inTable whether the hot-key table answers its key, so that an exact access needs no
   *     search
   * @param stamped whether the keys have stamps, by which a write finds its entry again
   */
  public record Circumstances(Obstacle obstacle, boolean inTable, boolean stamped) {}

  private final Thresholds limits;
  private final Events events;
  private final Leaves<K> leaves;
  private final LibraryIndex<K> index;
  private final LibraryUpkeep<K> upkeep;
  private final LibrarySearch<K> search;
  private Circumstances circumstances = new Circumstances(Obstacle.NONE, false, false);

  /** Makes a list in a given state. */
  public LibraryList(
      Config<K> config,
      Flips flips,
      Events events,
      Shape<K> shape,
      Hints hints,
      Function<? super K, Long> values) {
    this.limits = config.thresholds();
    this.events = events;
    this.leaves = new Leaves<>(config.order());
    fill(leaves, leaves.head, shape.headKeys(), values);
    leaves.head.ballot = hints.ballots().get(0);
    List<Column<LeafNode<K>>> towers = new ArrayList<>();
    for (Column<K> column : shape.nodes()) {
      LeafNode<K> node = new LeafNode<>();
      node.frozen = column.frozen() || column.isDead();
      node.ballot = hints.ballots().get(towers.size() + 1);
      fill(leaves, node, column.keys(), values);
      towers.add(new Column<>(node, column.height(), column.hits(), column.potential()));
    }
    Shape<LeafNode<K>> indexed =
        new Shape<>(List.of(), towers, shape.m(), shape.liveHits(), shape.height());
    this.index = new LibraryIndex<>(leaves.head, indexed, limits.maxHits(), events);
    this.upkeep = new LibraryUpkeep<>(config, leaves, index, events);
    this.search = new LibrarySearch<>(config.order(), flips, leaves, index, upkeep, events);
    upkeep.learning = hints.learning();
    upkeep.hand = hints.hand() < 0 ? leaves.head : towers.get(hints.hand()).key();
    for (int position : hints.overdue()) {
      upkeep.overdue.add(position < 0 ? new LeafNode<>() : towers.get(position).key());
    }
  }

  private static <K> void fill(
      Leaves<K> leaves, LeafNode<K> node, List<K> keys, Function<? super K, Long> values) {
    keys.forEach(key -> node.entries.add(Map.entry(key, values.apply(key))));
    if (!keys.isEmpty()) {
      leaves.add(node);
    }
  }

  /** Returns the shape that a bulk load gives: the rebuild, over leaves with room to spare. */
  public static <K> Shape<K> bulkLoaded(List<K> sortedKeys, Thresholds limits) {
    List<List<K>> leaves = new ArrayList<>();
    leaves.add(new ArrayList<>());
    int weight = 1;
    for (K key : sortedKeys) {
      if (weight++ == limits.capacity() - margin(limits)) {
        leaves.add(new ArrayList<>());
        weight = 1;
      }
      leaves.get(leaves.size() - 1).add(key);
    }
    int[] hits = new int[leaves.size() - 1];
    Arrays.fill(hits, 1);
    List<Integer> heights =
        PaperRebuild.BY_ARRAY.build(leaves.subList(1, leaves.size()), hits).heights();
    return Shape.ofLeaves(leaves, heights.stream().mapToInt(height -> height).toArray(), hits);
  }

  private static int margin(Thresholds limits) {
    return limits.capacity() / 8;
  }

  /** Freezes the node whose own key this is, for some later operation to merge. */
  public void freeze(K key) {
    leaves.covering(key).frozen = true;
  }

  /** Runs an operation and returns its result. */
  public @Nullable Object apply(Op<K> op, Circumstances met) {
    circumstances = met;
    int held = met.obstacle().position();
    index.held = held < 0 ? null : columns().get(held);
    if (met.obstacle().equals(Obstacle.HEAD)) {
      index.held = leaves.head;
      upkeep.learning = true;
    }
    K key = op.key();
    Long value = op.value();
    return switch (op.kind()) {
      case GET -> read(key).value();
      case CONTAINS_KEY -> read(key).value() != null;
      case LOWER_KEY -> search.seek(key, Want.LOWER, true).key();
      case FLOOR_KEY -> search.seek(key, Want.FLOOR, true).key();
      case CEILING_KEY -> search.seek(key, Want.CEILING, true).key();
      case HIGHER_KEY -> search.seek(key, Want.HIGHER, true).key();
      case LOWER_ENTRY -> search.seek(key, Want.LOWER, true).entry();
      case FLOOR_ENTRY -> search.seek(key, Want.FLOOR, true).entry();
      case CEILING_ENTRY -> search.seek(key, Want.CEILING, true).entry();
      case HIGHER_ENTRY -> search.seek(key, Want.HIGHER, true).entry();
      case FIRST_ENTRY -> search.first().entry();
      case LAST_ENTRY -> search.last().entry();
      case PUT -> writeIf(true, key, access(key), value);
      case PUT_IF_ABSENT -> putIfAbsent(key, value);
      case REPLACE -> {
        Spot<K> spot = access(key);
        yield writeIf(spot.entry() != null, key, spot, value);
      }
      case REPLACE_IF_EQUAL -> exchange(key, access(key), value, value + 1);
      case COMPUTE -> compute(key, op::combine);
      case COMPUTE_IF_ABSENT -> {
        Long present = read(key).value();
        Long made = op.combine(null);
        if (present == null && made != null) {
          putIfAbsent(key, made);
        }
        yield present == null ? made : present;
      }
      case COMPUTE_IF_PRESENT -> compute(key, old -> old == null ? null : op.combine(old));
      case MERGE -> compute(key, old -> old == null ? value : op.combine(old));
      case REMOVE -> writeIf(true, key, find(key), null);
      case REMOVE_IF_EQUAL -> exchange(key, find(key), value, null);
      case POLL_FIRST -> poll(search::first);
      case POLL_LAST -> poll(search::last);
      case POLL_CEILING -> poll(() -> search.seek(key, Want.CEILING, false));
      case POLL_LOWER -> poll(() -> search.seek(key, Want.LOWER, false));
      case CLEAR -> clearFrom(search::first);
      case CLEAR_TAIL -> clearFrom(() -> search.seek(key, Want.CEILING, false));
    };
  }

  private Spot<K> access(K key) {
    return search.access(key, circumstances.inTable, true);
  }

  private Spot<K> read(K key) {
    return search.access(key, circumstances.inTable, false);
  }

  private Spot<K> find(K key) {
    return search.seek(key, Want.EQUAL, false);
  }

  // Writes. A null value means absent.

  private @Nullable Long putIfAbsent(K key, long value) {
    Spot<K> spot = access(key);
    return writeIf(spot.entry() == null, key, spot, value);
  }

  private boolean exchange(K key, Spot<K> spot, Long expected, @Nullable Long value) {
    return expected.equals(writeIf(expected.equals(spot.value()), key, spot, value));
  }

  private @Nullable Long compute(K key, UnaryOperator<@Nullable Long> function) {
    Spot<K> spot = access(key);
    Long value = function.apply(spot.value());
    writeIf(true, key, spot, value);
    return value;
  }

  /** Returns the old value. */
  private @Nullable Long writeIf(boolean wanted, K key, Spot<K> found, @Nullable Long value) {
    if (wanted && (value != null || found.entry() != null)) {
      Spot<K> spot = found;
      while (!tryWrite(key, spot, value)) {
        LeafNode<K> node = spot.node();
        boolean stays = circumstances.stamped && !node.frozen && leaves.placeOf(key, node) >= 0;
        spot = stays ? Spot.at(node, leaves.placeOf(key, node)) : find(key);
      }
    }
    return found.value();
  }

  private Map.@Nullable Entry<K, Long> poll(Supplier<Spot<K>> seek) {
    Spot<K> spot = seek.get();
    while (spot.entry() != null && !tryWrite(requireNonNull(spot.key()), spot, null)) {
      spot = seek.get();
    }
    return spot.entry();
  }

  private boolean tryWrite(K key, Spot<K> spot, @Nullable Long value) {
    LeafNode<K> node = spot.node();
    int place = spot.place();
    if (node.version != spot.version()) {
      events.add(Event.RETRIED_WRITE);
      return false;
    } else if (value == null) {
      return tryRemove(node, place, place + 1);
    } else if (spot.entry() != null) {
      leaves.update(node, place, value);
      splitIfOversize(node, middle(node));
    } else {
      leaves.insert(node, place, key, value);
      splitIfOversize(node, cutAfterInsert(node, place));
    }
    return true;
  }

  /** A node's own key cannot be removed: the node is frozen, for the next search to merge. */
  private boolean tryRemove(LeafNode<K> node, int from, int to) {
    if (from == 0 && node != leaves.head) {
      leaves.freeze(node);
      return false;
    }
    leaves.remove(node, from, to);
    boolean small = node.size() < (node == leaves.head ? 1 : limits.entriesPerNode());
    splitIfOversize(node, middle(node));
    if (small) {
      upkeep.keepToBudget();
    }
    return true;
  }

  private int middle(LeafNode<K> node) {
    return node.size() - (leaves.weight(node) + 1) / 2;
  }

  /** An insert at either end of the map leaves the rest of a full leaf nearly full. */
  private int cutAfterInsert(LeafNode<K> node, int place) {
    if (leaves.weight(node) != limits.capacity() + 1) {
      return middle(node);
    } else if (place == node.size() - 1 && leaves.next(node) == null) {
      return place - margin(limits);
    }
    return place == 0 ? margin(limits) : middle(node);
  }

  private void splitIfOversize(LeafNode<K> node, int cut) {
    if (leaves.weight(node) > limits.capacity()) {
      events.add(Event.SPLIT);
      upkeep.split(node, cut);
    }
  }

  private @Nullable Object clearFrom(Supplier<Spot<K>> seek) {
    for (Spot<K> spot = seek.get(); spot.entry() != null; spot = seek.get()) {
      tryRemove(spot.node(), spot.place(), spot.node().size());
    }
    return null;
  }

  // Looking.

  public long m() {
    return index.levels().m();
  }

  public long liveHits() {
    return index.levels().totalHits();
  }

  public int indexedNodes() {
    return index.levels().size();
  }

  public int overdueNodes() {
    return upkeep.overdue.size();
  }

  /** Returns the own key of the node under the clock hand, or null for the head. */
  public @Nullable K hand() {
    return upkeep.hand == leaves.head ? null : upkeep.hand.key(0);
  }

  public List<Map.Entry<K, Long>> entries() {
    List<Map.Entry<K, Long>> entries = new ArrayList<>(leaves.head.entries);
    leaves.nodes().forEach(node -> entries.addAll(node.entries));
    return entries;
  }

  /** Returns the nodes of the list and of the index together, as a shape orders them. */
  private List<LeafNode<K>> columns() {
    Iterator<LeafNode<K>> indexed = index.nodes().iterator();
    List<LeafNode<K>> columns = new ArrayList<>();
    for (LeafNode<K> listed : leaves.nodes()) {
      LeafNode<K> node;
      do {
        node = listed.isIndexed() ? indexed.next() : listed;
        columns.add(node);
      } while (node != listed);
    }
    indexed.forEachRemaining(columns::add);
    return columns;
  }

  /** Returns the shape, after checking the model's own links and counters. */
  public Shape<K> shape() {
    Shape<LeafNode<K>> towers = index.levels().shape();
    Iterator<Column<LeafNode<K>>> indexed = towers.nodes().iterator();
    List<Column<K>> nodes = new ArrayList<>();
    for (LeafNode<K> node : columns()) {
      Column<LeafNode<K>> tower =
          node.isIndexed() ? indexed.next() : new Column<>(node, Shape.NOT_INDEXED, 0, 0);
      boolean frozen = node.frozen && node.size() > 0;
      nodes.add(new Column<>(node.keys(), frozen, tower.height(), tower.hits(), tower.potential()));
    }
    return new Shape<>(leaves.head.keys(), nodes, towers.m(), towers.liveHits(), towers.height());
  }

  public Hints hints() {
    List<LeafNode<K>> columns = columns();
    List<Hints.Ballot> ballots = new ArrayList<>(List.of(leaves.head.ballot));
    columns.forEach(node -> ballots.add(node.ballot));
    List<Integer> overdue = new ArrayList<>();
    upkeep.overdue.forEach(node -> overdue.add(columns.indexOf(node)));
    return new Hints(upkeep.learning, columns.indexOf(upkeep.hand), overdue, ballots);
  }
}
