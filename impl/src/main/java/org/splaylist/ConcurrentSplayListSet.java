package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serial;
import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.BulkLoad;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.view.OneInstant;
import org.splaylist.internal.view.Slice;
import org.splaylist.internal.view.Snapshots;
import org.splaylist.internal.view.Views;

/**
 * A concurrent sorted set that learns which elements are hot. It can stand in for {@link
 * ConcurrentSkipListSet}. It is the keys of a {@link ConcurrentSplayListMap}, and makes the same
 * promises: in particular, its iterators and spliterators are weakly consistent, and its bulk
 * operations are not atomic. {@link #openSnapshot} shows the elements of one instant, and {@link
 * #clone}, serialization and the copy constructors read one instant too.
 *
 * @param <E> the type of elements
 */
public class ConcurrentSplayListSet<E> extends AbstractSet<E>
    implements NavigableSet<E>, Cloneable, Serializable {
  @Serial private static final long serialVersionUID = 1L;

  @Serial
  @SuppressWarnings("UnusedVariable")
  private static final ObjectStreamField[] serialPersistentFields = {};

  /**
   * A splay-list map or a view of one. It would be final, but that cloning and deserialization set
   * it.
   */
  private ConcurrentNavigableMap<E, Boolean> map;

  /** Makes an empty set whose elements are in their natural order. */
  public ConcurrentSplayListSet() {
    this((Comparator<? super E>) null);
  }

  /**
   * Makes an empty set.
   *
   * @param comparator the order of the elements, or null for their natural order
   */
  public ConcurrentSplayListSet(@Nullable Comparator<? super E> comparator) {
    this(new ConcurrentSplayListMap<E, Boolean>(comparator));
  }

  /**
   * Makes a set of the given elements, in their natural order.
   *
   * @param elements the elements to copy
   * @throws ClassCastException if they cannot be compared
   * @throws NullPointerException if the collection, or one of its elements, is null
   */
  public ConcurrentSplayListSet(Collection<? extends E> elements) {
    this();
    addAll(elements);
  }

  /**
   * Makes a copy of a sorted set, with the same order, in linear time. For a subclass it calls
   * {@link #addAll} instead, as the JDK's set does.
   *
   * @param set the elements to copy
   * @throws NullPointerException if it, or one of its elements, is null
   */
  public ConcurrentSplayListSet(SortedSet<E> set) {
    Settings<E> settings = Settings.defaults(set.comparator());
    boolean subclassed = getClass() != ConcurrentSplayListSet.class;
    map = mapOf(subclassed ? List.of() : set, settings);
    VarHandle.releaseFence();
    if (subclassed) {
      addAll(set);
    }
  }

  ConcurrentSplayListSet(ConcurrentNavigableMap<E, Boolean> map) {
    this.map = map;
    VarHandle.releaseFence(); // As a final field would, for a set that is published by a race.
  }

  private static <E> ConcurrentNavigableMap<E, Boolean> mapOf(
      Iterable<E> sorted, Settings<E> settings) {
    BulkLoad<E, Boolean> load = new BulkLoad<>(new Contents<>(settings));
    try (OneInstant<E> elements = OneInstant.of(sorted)) {
      for (E element : elements) {
        load.add(element, true);
      }
    }
    return new ConcurrentSplayListMap<>(load.finish());
  }

  private Slice<E, Boolean> slice() {
    return map instanceof SubMap<E, Boolean> view
        ? view.slice()
        : ((ConcurrentSplayListMap<E, Boolean>) map).whole();
  }

  /**
   * Opens a read-only view of the elements as they are at one instant during this call, as {@link
   * ConcurrentSplayListMap#openSnapshot} does. If this set is a view of another, the snapshot has
   * its bounds and its order.
   *
   * @return the snapshot
   */
  public SetSnapshot<E> openSnapshot() {
    return Snapshots.openSet(slice());
  }

  /**
   * Makes a shallow copy of one instant, which has the same settings and has yet to learn which
   * elements are hot. The copy of a view has the view's order, and no bounds.
   *
   * @return the copy
   */
  @Override
  @SuppressWarnings("unchecked")
  public ConcurrentSplayListSet<E> clone() {
    try {
      ConcurrentSplayListSet<E> copy = (ConcurrentSplayListSet<E>) super.clone();
      copy.map = mapOf(map.keySet(), slice().list().settings().orderedBy(map.comparator()));
      VarHandle.releaseFence();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError("the class is Cloneable", e);
    }
  }

  @Override
  public int size() {
    return map.size();
  }

  @Override
  public boolean isEmpty() {
    return map.isEmpty();
  }

  @Override
  public void clear() {
    map.clear();
  }

  @Override
  public boolean contains(Object element) {
    return map.containsKey(element);
  }

  @Override
  public boolean add(E element) {
    return map.putIfAbsent(element, true) == null;
  }

  /**
   * Calls {@link #add} for each of a collection's elements, and so is not atomic. If the collection
   * is a splay-list set, or a view of one or of a splay-list map, they are those of one instant.
   *
   * @param elements the elements to add
   * @return whether any was new
   */
  @Override
  public boolean addAll(Collection<? extends E> elements) {
    boolean changed = false;
    try (var instant = OneInstant.of(elements)) {
      for (E element : instant) {
        changed |= add(element);
      }
    }
    return changed;
  }

  @Override
  public boolean remove(Object element) {
    return map.remove(element) != null;
  }

  @Override
  public boolean removeAll(Collection<?> unwanted) {
    return Views.removeEach(this, unwanted);
  }

  @Override
  public Iterator<E> iterator() {
    return map.keySet().iterator();
  }

  @Override
  public Spliterator<E> spliterator() {
    return map.keySet().spliterator();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return Views.equal(this, other);
  }

  @Override
  public int hashCode() {
    return super.hashCode();
  }

  @Override
  public @Nullable Comparator<? super E> comparator() {
    return map.comparator();
  }

  @Override
  public E first() {
    return map.firstKey();
  }

  @Override
  public E last() {
    return map.lastKey();
  }

  @Override
  public @Nullable E lower(E element) {
    return map.lowerKey(element);
  }

  @Override
  public @Nullable E floor(E element) {
    return map.floorKey(element);
  }

  @Override
  public @Nullable E ceiling(E element) {
    return map.ceilingKey(element);
  }

  @Override
  public @Nullable E higher(E element) {
    return map.higherKey(element);
  }

  @Override
  public @Nullable E pollFirst() {
    return Views.keyOf(map.pollFirstEntry());
  }

  @Override
  public @Nullable E pollLast() {
    return Views.keyOf(map.pollLastEntry());
  }

  @Override
  public Iterator<E> descendingIterator() {
    return map.descendingKeySet().iterator();
  }

  @Override
  public NavigableSet<E> descendingSet() {
    return new ConcurrentSplayListSet<>(map.descendingMap());
  }

  @Override
  public NavigableSet<E> subSet(E from, boolean fromInclusive, E to, boolean toInclusive) {
    return new ConcurrentSplayListSet<>(map.subMap(from, fromInclusive, to, toInclusive));
  }

  @Override
  public NavigableSet<E> headSet(E to, boolean inclusive) {
    return new ConcurrentSplayListSet<>(map.headMap(to, inclusive));
  }

  @Override
  public NavigableSet<E> tailSet(E from, boolean inclusive) {
    return new ConcurrentSplayListSet<>(map.tailMap(from, inclusive));
  }

  @Override
  public NavigableSet<E> subSet(E from, E to) {
    return subSet(from, true, to, false);
  }

  @Override
  public NavigableSet<E> headSet(E to) {
    return headSet(to, false);
  }

  @Override
  public NavigableSet<E> tailSet(E from) {
    return tailSet(from, true);
  }

  /**
   * Writes one instant of the set.
   *
   * @serialData the version of the form, and the map whose keys are the elements
   */
  @Serial
  private void writeObject(ObjectOutputStream out) throws IOException {
    SerialForm.writeNoFields(out);
    SerialForm.writeVersion(out);
    out.writeObject(map);
  }

  @Serial
  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.readFields();
    SerialForm.readVersion(in);
    map = SerialForm.read(in, ConcurrentNavigableMap.class, "the set's map");
    if (!(map instanceof ConcurrentSplayListMap || map instanceof SubMap)) {
      throw new InvalidObjectException("the set's map is a " + map.getClass().getName());
    }
    VarHandle.releaseFence();
  }
}
