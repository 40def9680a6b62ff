package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.view.Range;
import org.splaylist.internal.view.Slice;

/**
 * The pieces of the serial form, which every later release must still read. It never holds heights,
 * hits or anything else about the layout. docs/serial-form.md lays it out.
 */
final class SerialForm {
  private static final int VERSION = 1;

  /** The version of a map that has a key prefix or a key hash. Other maps keep the first. */
  private static final int VERSION_WITH_FUNCTIONS = 2;

  private static final int SCANS_TO_CONFIRM = 8;

  private SerialForm() {}

  /**
   * The form has no fields, as each class's {@code serialPersistentFields} says. Some fields are
   * still not transient, so that Eclipse Serializer follows a set or a view to its map and stops
   * there. Fory's {@code defaultWriteObject} would write those.
   */
  static void writeNoFields(ObjectOutputStream out) throws IOException {
    out.putFields();
    out.writeFields();
  }

  static void writeVersion(ObjectOutputStream out) throws IOException {
    out.writeInt(VERSION);
  }

  static void readVersion(ObjectInputStream in) throws IOException {
    readVersion(in, VERSION);
  }

  private static int readVersion(ObjectInputStream in, int newest) throws IOException {
    int version = in.readInt();
    if (version < VERSION || version > newest) {
      throw new InvalidObjectException(
          "the serial form has version "
              + version
              + ", and this release of splaylist reads up to version "
              + newest);
    }
    return version;
  }

  /** Writes a map's version and settings. */
  static void writeSettings(ObjectOutputStream out, Settings<?> settings) throws IOException {
    boolean functions = settings.keyPrefix() != null || settings.keyHash() != null;
    out.writeInt(functions ? VERSION_WITH_FUNCTIONS : VERSION);
    out.writeObject(settings.comparator());
    out.writeDouble(settings.rebalancingProbability());
    out.writeBoolean(settings.ageing());
    out.writeBoolean(settings.hotKeyTable());
    if (functions) {
      out.writeObject(settings.keyPrefix());
      out.writeObject(settings.keyHash());
    }
  }

  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  private static <K> Settings<K> readSettings(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    boolean functions = readVersion(in, VERSION_WITH_FUNCTIONS) == VERSION_WITH_FUNCTIONS;
    Comparator<? super K> comparator = readOrNull(in, Comparator.class, "the comparator");
    double probability = in.readDouble();
    boolean ageing = in.readBoolean();
    boolean hotKeyTable = in.readBoolean();
    ToLongFunction<? super K> prefix =
        functions ? readOrNull(in, ToLongFunction.class, "the key prefix") : null;
    ToIntFunction<? super K> hash =
        functions ? readOrNull(in, ToIntFunction.class, "the key hash") : null;
    try {
      return new Settings<K>(comparator, probability, ageing, hotKeyTable, prefix, hash);
    } catch (IllegalArgumentException e) {
      throw invalid(String.valueOf(e.getMessage()), e);
    }
  }

  /**
   * Writes the entries, and a null to end them. No count comes first: it could change during the
   * write, and a reader could not trust it.
   */
  static void writeEntries(ObjectOutputStream out, Slice<?, ?> whole) throws IOException {
    for (Map.Entry<?, ?> entry : whole) {
      out.writeObject(entry.getKey());
      out.writeObject(entry.getValue());
    }
    out.writeObject(null);
  }

  /**
   * Reads a map's settings and entries. Its comparator, keys and values may use it from their own
   * {@code readObject}. Until the entries are loaded, they find the map empty but for their own
   * writes. Those writes are kept, unless the stream has the same key.
   */
  static <K, V> void readInto(ObjectInputStream in, ConcurrentSplayListMap<K, V> map)
      throws IOException, ClassNotFoundException {
    List<Map.Entry<K, V>> early = new ArrayList<>();
    map.install(new Contents<>(Settings.<K>defaults(null)));
    Settings<K> settings = readSettings(in);
    map.whole().forEach(early::add);
    map.install(new Contents<>(settings.withoutPrefix()));
    List<Map.Entry<K, V>> stored = readEntries(in);
    map.whole().forEach(early::add);
    load(in, map, settings, stored);

    if (!early.isEmpty()) {
      holdsAlready(() -> addIfInOrder(map, early));
    }
    validate(in, () -> addIfInOrder(map, early), "the keys do not strictly ascend");
  }

  /**
   * Installs the stored entries. In a cyclic graph a key may not be fully read yet, and its prefix
   * wrong or not to be had. The map is then loaded again once the whole stream is read.
   */
  private static <K, V> void load(
      ObjectInputStream in,
      ConcurrentSplayListMap<K, V> map,
      Settings<K> settings,
      List<Map.Entry<K, V>> stored)
      throws IOException {
    ToLongFunction<? super K> prefix = settings.keyPrefix();
    if (prefix == null) {
      map.install(new Contents<K, V>(settings).load(stored));
      return;
    }
    long[] used = new long[stored.size()];
    boolean loaded =
        holdsAlready(
            () -> {
              Arrays.setAll(used, i -> prefix.applyAsLong(stored.get(i).getKey()));
              map.install(new Contents<K, V>(settings).load(stored));
              return true;
            });
    if (!loaded) {
      map.install(new Contents<K, V>(settings.withoutPrefix()).load(stored));
    }
    afterAllElse(
        in,
        Integer.MIN_VALUE + 1,
        () -> {
          boolean current = loaded;
          for (int i = 0; current && i < used.length; i++) {
            current = used[i] == prefix.applyAsLong(stored.get(i).getKey());
          }
          if (!current) {
            map.install(new Contents<K, V>(settings).load(map.whole()));
          }
        });
  }

  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  private static <K, V> List<Map.Entry<K, V>> readEntries(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    for (Object key = in.readObject(); key != null; key = in.readObject()) {
      entries.add(Map.entry((K) key, (V) read(in, Object.class, "a value")));
    }
    return entries;
  }

  /** Returns whether the map's keys ascend, and if so moves the pending entries into it. */
  private static <K, V> boolean addIfInOrder(
      ConcurrentSplayListMap<K, V> map, List<Map.Entry<K, V>> pending) {
    if (!ascends(map.whole())) {
      return false;
    }
    for (int last = pending.size() - 1; last >= 0; last--) {
      map.list.put(pending.get(last).getKey(), pending.get(last).getValue(), true);
      pending.remove(last);
    }
    return true;
  }

  /**
   * Tests the keys that the map holds, and not those that were read: an object of the graph may
   * since have removed one and changed it. A thread that such an object started can do that in
   * mid-scan, so a fault counts only if every one of several scans finds it at the same key.
   */
  private static <K> boolean ascends(Slice<K, ?> whole) {
    K fault = firstOutOfOrder(whole);
    for (int scan = 1; fault != null && scan < SCANS_TO_CONFIRM; scan++) {
      if (firstOutOfOrder(whole) != fault) {
        return true;
      }
    }
    return fault == null;
  }

  private static <K, V> @Nullable K firstOutOfOrder(Slice<K, V> whole) {
    KeyOrder<K> order = whole.list().order();
    Iterator<Map.Entry<K, V>> entries = whole.iterator();
    if (!entries.hasNext()) {
      return null;
    }
    K previous = entries.next().getKey();
    if (!entries.hasNext()) {
      order.compare(previous, previous); // Nothing else checks that a lone key can be compared.
    }
    while (entries.hasNext()) {
      K key = entries.next().getKey();
      if (order.compare(previous, key) >= 0) {
        return key;
      }
      previous = key;
    }
    return null;
  }

  /**
   * Accepts a view whose bounds are in order either now or once the whole stream is read. In a
   * cyclic graph a bound may not be fully read yet, which spoils the first test; or it may be a key
   * that another object changes later, which spoils the second.
   */
  static <K> void checkBounds(ObjectInputStream in, SubMap<K, ?> view) throws IOException {
    BooleanSupplier inOrder = () -> !view.slice().range().isInverted(view.slice().list().order());
    if (!holdsAlready(inOrder)) {
      validate(in, inOrder, "the view's bounds are out of order");
    }
  }

  /** Tries a check early, when an unfinished key or comparator may throw anything. */
  private static boolean holdsAlready(BooleanSupplier check) {
    try {
      return check.getAsBoolean();
    } catch (RuntimeException unfinished) {
      return false;
    }
  }

  static void writeRange(ObjectOutputStream out, Range<?> range) throws IOException {
    out.writeObject(range.low());
    out.writeBoolean(range.lowInclusive());
    out.writeObject(range.high());
    out.writeBoolean(range.highInclusive());
  }

  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  static <K> Range<K> readRange(ObjectInputStream in) throws IOException, ClassNotFoundException {
    return new Range<>(
        (K) in.readObject(), in.readBoolean(), (K) in.readObject(), in.readBoolean());
  }

  static <T> T read(ObjectInputStream in, Class<T> type, String what)
      throws IOException, ClassNotFoundException {
    T object = readOrNull(in, type, what);
    if (object == null) {
      throw new InvalidObjectException(what + " is null");
    }
    return object;
  }

  private static <T> @Nullable T readOrNull(ObjectInputStream in, Class<T> type, String what)
      throws IOException, ClassNotFoundException {
    Object object = in.readObject();
    if (object != null && !type.isInstance(object)) {
      throw new InvalidObjectException(what + " is a " + object.getClass().getName());
    }
    return type.cast(object);
  }

  private static void validate(ObjectInputStream in, BooleanSupplier check, String failure)
      throws IOException {
    afterAllElse(
        in,
        Integer.MIN_VALUE,
        () -> {
          if (!check.getAsBoolean()) {
            throw new InvalidObjectException(failure);
          }
        });
  }

  /**
   * Runs a step once the whole stream is read, since in a cyclic graph a key may be unfinished
   * until then. A greater priority goes first.
   */
  private static void afterAllElse(ObjectInputStream in, int priority, ObjectInputValidation step)
      throws IOException {
    in.registerValidation(
        () -> {
          try {
            step.validateObject();
          } catch (ClassCastException e) {
            throw invalid("the keys cannot be compared", e);
          } catch (IllegalArgumentException e) {
            throw invalid(String.valueOf(e.getMessage()), e);
          }
        },
        priority);
  }

  private static InvalidObjectException invalid(String message, Exception cause) {
    InvalidObjectException invalid = new InvalidObjectException(message);
    invalid.initCause(cause);
    return invalid;
  }
}
