package org.splaylist.specs.model;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Levels.Element;

/**
 * The sequential set of "The Splay-List: A Distribution-Adaptive Concurrent Skip-List" (Aksenov,
 * Alistarh, Drozdova, Mohtashami), with its errata put right.
 */
public final class PaperList<K> {
  private final PaperPass pass;
  private final Comparator<? super K> order;
  private final Events events = new Events();
  private final NavigableSet<K> marked;
  private BooleanSupplier counts = () -> true;
  private Levels<K> levels;
  private long markedHits;
  private boolean lazyZeroLevel;

  /** The height at which new keys are linked. It is 0, unless the zero level is lazy. */
  private int zeroLevel;

  /** Makes an empty list. */
  public PaperList(PaperPass pass, Comparator<? super K> order) {
    this(pass, order, Shape.empty(), List.of());
  }

  /** Makes a list in a given state, in which some keys are logically deleted. */
  public PaperList(
      PaperPass pass, Comparator<? super K> order, Shape<K> shape, Collection<K> deleted) {
    this.pass = pass;
    this.order = order;
    this.levels = new Levels<>(shape, order, events);
    this.marked = new TreeSet<>(order);
    for (K key : deleted) {
      marked.add(key);
      markedHits += Objects.requireNonNull(levels.find(key)).hits;
    }
  }

  /** Relaxes counting: an operation that finds a node counts only if the coin says so. */
  public PaperList<K> relaxedBy(BooleanSupplier coin) {
    counts = coin;
    return this;
  }

  /** Brings back an erratum: the lowest level falls only when a node is demoted from it. */
  PaperList<K> withLazyZeroLevel() {
    lazyZeroLevel = true;
    return this;
  }

  /** Brings back an erratum: the head has no hit. */
  PaperList<K> withoutHeadHit() {
    levels.head.hits = 0;
    return this;
  }

  public boolean contains(K key) {
    Element<K> node = levels.find(key);
    boolean present = node != null && !marked.contains(key);
    if (node != null) {
      visit(node);
    }
    return present;
  }

  /** Returns whether the key was absent. A new node is always counted, so each has a hit. */
  public boolean insert(K key) {
    Element<K> node = levels.find(key);
    if (node == null) {
      expand();
      node = levels.link(key);
      while (node.height() < zeroLevel) {
        levels.raise(levels.predecessors(key).get(0), node);
      }
      rebalance(node);
      return true;
    }
    boolean revived = marked.remove(key);
    markedHits -= revived ? node.hits : 0;
    visit(node);
    return revived;
  }

  /** Marks the key, and returns whether it was present. */
  public boolean delete(K key) {
    Element<K> node = levels.find(key);
    if (node == null) {
      return false;
    }
    boolean present = marked.add(key);
    markedHits += present ? node.hits : 0;
    visit(node);
    return present;
  }

  private void visit(Element<K> node) {
    if (counts.getAsBoolean()) {
      expand();
      rebalance(node);
      markedHits += marked.contains(node.key()) ? 1 : 0;
    }
    if (2 * markedHits >= levels.m()) {
      rebuild();
    }
  }

  private void expand() {
    int before = levels.height();
    levels.raiseM(levels.m() + 1);
    zeroLevel += lazyZeroLevel ? levels.height() - before : 0;
  }

  private void rebalance(Element<K> node) {
    pass.run(levels, node);
    if (lazyZeroLevel) {
      shape().heights().forEach(height -> zeroLevel = Math.min(zeroLevel, height));
    }
  }

  private void rebuild() {
    List<Shape.Column<K>> kept =
        shape().nodes().stream().filter(node -> !marked.contains(node.key())).toList();
    List<K> keys = kept.stream().map(Shape.Column::key).toList();
    int[] hits = kept.stream().mapToInt(node -> Math.toIntExact(node.hits())).toArray();
    PaperRebuild variant = PaperRebuild.suiting(keys.size(), levels.m() - markedHits);
    levels = new Levels<>(variant.build(keys, hits), order, events);
    marked.clear();
    markedHits = 0;
    zeroLevel = 0;
    events.add(Event.REBUILD);
  }

  // Looking.

  /** Returns the shape, marked nodes included, after checking every link and counter. */
  public Shape<K> shape() {
    return levels.shape();
  }

  public Set<K> marked() {
    return Collections.unmodifiableSet(marked);
  }

  public Events events() {
    return events;
  }

  /** Returns the stored counter that the paper calls {@code hits^h_u}. */
  public long counter(K key, int level) {
    return Objects.requireNonNull(levels.find(key)).below[level];
  }

  public long m() {
    return levels.m();
  }

  /** Returns the key's hits, or 0 if it has no node. */
  public long hits(K key) {
    Element<K> node = levels.find(key);
    return node == null ? 0 : node.hits;
  }

  /** Returns the length of the forward path: one for each level entered and each step right. */
  public int pathLength(K key) {
    Element<K> reached = levels.head;
    int length = 1;
    int level = levels.height();
    while (reached == levels.head || order.compare(reached.key(), key) != 0) {
      Element<K> node = levels.stepTowards(key, reached, level);
      if (node != null) {
        reached = node;
      } else if (level-- == 0) {
        break;
      }
      length++;
    }
    return length;
  }
}
