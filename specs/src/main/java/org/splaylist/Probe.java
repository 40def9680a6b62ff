package org.splaylist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.invariants.Invariants;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.model.Config;
import org.splaylist.specs.model.Flips;
import org.splaylist.specs.model.Thresholds;

/**
 * A checker's window on a production map. It is in the map's package, so it works only on the class
 * path. Looking leaves no trace: it flips no coin and counts no hit.
 */
public final class Probe<K, V> {
  /** A lock that the checker holds until it closes this. */
  public interface Held extends AutoCloseable {
    @Override
    void close();
  }

  private final ConcurrentSplayListMap<K, V> map;
  private final SplayList<K, V> list;
  private final Index<K, V> index;

  private Probe(ConcurrentSplayListMap<K, V> map) {
    this.map = map;
    this.list = map.list;
    this.index = list.rebalancer.index;
  }

  /** Looks at a map that was made in the ordinary way. */
  public static <K, V> Probe<K, V> of(ConcurrentSplayListMap<K, V> map) {
    return new Probe<>(map);
  }

  /** Makes an empty map with these settings, whose coin is {@code flips}. */
  public static <K, V> Probe<K, V> create(Config<K> config, Flips flips) {
    Thresholds t = config.thresholds();
    Settings<K> settings =
        new Settings<K>(
            config.comparator(),
            Settings.DEFAULT_PROBABILITY,
            config.ageing(),
            config.hotKeyTable());
    Limits limits =
        new Limits(t.hitsPerKey(), t.maxHits(), t.searchSlack(), t.maxRun(), t.maxHandSteps());
    return of(new ConcurrentSplayListMap<>(new SplayList<K, V>(settings, limits, new Rig(flips))));
  }

  private record Rig(Flips flips) implements Coin {
    @Override
    public boolean samplesHit() {
      return flips.samplesHit();
    }

    /** The real coin differs here only in its odds, and a check covers both answers. */
    @Override
    public boolean samplesTableHit() {
      return flips.samplesHit();
    }

    @Override
    public boolean samplesInsert(boolean appended) {
      return flips.samplesInsert(appended);
    }

    @Override
    public boolean picksGreater() {
      return flips.picksGreater();
    }
  }

  public ConcurrentSplayListMap<K, V> map() {
    return map;
  }

  /** Returns the settings and limits that the map really has. */
  public Config<K> config() {
    Limits l = index.limits;
    return new Config<K>(
        list.settings.comparator(),
        list.settings.ageing(),
        list.settings.hotKeyTable(),
        new Thresholds(l.hitsPerKey(), l.maxHits(), l.searchSlack(), l.maxRun(), l.maxHandSteps()));
  }

  // Setting up a new map, before any other thread sees it.

  /** Fills the map as its constructor from a sorted map does. */
  public Probe<K, V> load(SortedMap<K, ? extends V> sorted) {
    requireEmpty();
    list.load(sorted.entrySet());
    return this;
  }

  /** Gives the map this very shape, whether or not it is sound. */
  public Probe<K, V> setUp(Shape<K> shape, Function<? super K, ? extends V> values) {
    requireEmpty();
    Links.write(list, shape, values);
    return this;
  }

  /** Puts the clock hand of ageing on a key, or on the head for null. */
  public void setHand(@Nullable K key) {
    index.hand = key == null ? index.head : entry(key);
  }

  private void requireEmpty() {
    if (list.first() != null) {
      throw new IllegalStateException("only an empty map can be set up");
    }
  }

  // Looking, while no operation is under way.

  /** Reads the shape from the real links, and throws a violation if they encode none. */
  public Shape<K> shape() {
    return Links.read(list);
  }

  /**
   * Throws a {@link org.splaylist.specs.invariants.Violation} unless the map is sound and at rest:
   * the links, every invariant, no lock held, the totals and the size, and no removed entry still
   * referred to.
   */
  public Shape<K> validate() {
    return validate(config().order());
  }

  /** As {@link #validate()}, without calling the map's own comparator. */
  public Shape<K> validate(Comparator<? super K> order) {
    Shape<K> shape = shapeAtRest();
    Invariants.check(shape, order);
    return shape;
  }

  /** As {@link #validate()}, but leaves the {@link Invariants} of the shape to the caller. */
  public Shape<K> shapeAtRest() {
    Shape<K> shape = shape();
    AtRest.check(list, shape);
    return shape;
  }

  /** Returns the key under the clock hand of ageing, or null for the head. */
  public @Nullable K hand() {
    Node<K, V> hand = index.hand;
    return hand == index.head ? null : hand.key;
  }

  /** Returns the paper's {@code m}, in constant time. */
  public int peakHits() {
    return index.peakHits;
  }

  /** Returns the paper's {@code M}, in constant time. */
  public int liveHits() {
    return index.liveHits;
  }

  public int indexedKeys() {
    return index.keys();
  }

  /** Returns whether a lookup of the key would be answered by the hot-key table. */
  public boolean hotTableAnswers(K key) {
    byte kind = list.order.kind(key);
    return list.rebalancer.hotKeys.find(key, kind, KeyOrder.rank(key, kind)) != null;
  }

  /** Returns the size of the hot-key table, or 0 if there is none. */
  public int hotTableSlots() {
    Node<?, ?>[] slots = list.rebalancer.hotKeys.slots;
    return slots == null ? 0 : slots.length;
  }

  /** Returns how many entries a search for the key is compared with, in the index and the list. */
  public int pathLength(K key) {
    return path(key).size();
  }

  private List<Node<K, V>> path(K key) {
    List<Node<K, V>> path = new ArrayList<>();
    Node<K, V> before = index.head;
    Node<K, V> bound = null;
    Node<K, V> node = before.rightAcquire();
    while (true) {
      node = node == null ? before.nextVolatile() : node;
      if (node == null || node == bound) {
        return path;
      }
      path.add(node);
      int side = list.order.compare(key, node.key);
      if (side == 0) {
        return path;
      } else if (side < 0) {
        bound = node;
        node = node.downAcquire();
      } else {
        before = node;
        node = node.rightAcquire();
      }
    }
  }

  private Node<K, V> entry(K key) {
    List<Node<K, V>> path = path(key);
    if (path.isEmpty() || list.order.compare(key, path.get(path.size() - 1).key) != 0) {
      throw new NoSuchElementException("the map has no key " + key);
    }
    return path.get(path.size() - 1);
  }

  // Locks. A read that meets one gives up its pass; a writer that meets one waits.

  /** May be asked at any time, from a comparator too. */
  public boolean isHeadLocked() {
    return index.head.isTowerLocked();
  }

  /** Takes the head's tower lock, as a pass that stalled there would hold it. */
  public Held holdHead() {
    return hold(index.head);
  }

  /** Takes the tower lock of a key that is present. */
  public Held holdTower(K key) {
    return hold(entry(key));
  }

  private Held hold(Node<K, V> node) {
    node.lockTower();
    return node::unlockTower;
  }
}
