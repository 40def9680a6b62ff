package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * The pieces of the serial form, which every later release must still read. It never holds heights,
 * hits or anything else about the layout. docs/serial-form.md lays it out.
 */
final class SerialForm {
  private static final int VERSION = 1;

  private SerialForm() {}

  static void writeVersion(ObjectOutputStream out) throws IOException {
    out.writeInt(VERSION);
  }

  static void readVersion(ObjectInputStream in) throws IOException {
    int version = in.readInt();
    if (version != VERSION) {
      throw new InvalidObjectException(
          "the serial form has version "
              + version
              + ", and this release of splaylist reads version "
              + VERSION);
    }
  }

  static void writeSettings(ObjectOutputStream out, Settings<?> settings) throws IOException {
    out.writeObject(settings.comparator());
    out.writeDouble(settings.rebalancingProbability());
    out.writeBoolean(settings.ageing());
    out.writeBoolean(settings.hotKeyTable());
  }

  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  static <K> Settings<K> readSettings(ObjectInputStream in)
      throws IOException, ClassNotFoundException {
    Object comparator = in.readObject();
    if (comparator != null && !(comparator instanceof Comparator)) {
      throw new InvalidObjectException("the comparator is a " + comparator.getClass().getName());
    }
    try {
      return new Settings<>(
          (Comparator<? super K>) comparator, in.readDouble(), in.readBoolean(), in.readBoolean());
    } catch (IllegalArgumentException e) {
      throw invalid(String.valueOf(e.getMessage()), e);
    }
  }

  /** No count comes first: it could change during the write, and a reader could not trust it. */
  static void writeEntries(ObjectOutputStream out, Map<?, ?> map) throws IOException {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      out.writeObject(entry.getKey());
      out.writeObject(entry.getValue());
    }
    out.writeObject(null);
  }

  @SuppressWarnings("unchecked") // A stream does not record type arguments.
  static <K, V> SplayList<K, V> readEntries(ObjectInputStream in, Settings<K> settings)
      throws IOException, ClassNotFoundException {
    List<Map.Entry<K, V>> entries = new ArrayList<>();
    for (Object key = in.readObject(); key != null; key = in.readObject()) {
      entries.add(Map.entry((K) key, (V) read(in, Object.class, "a value")));
    }
    SplayList<K, V> list = new SplayList<>(settings);
    list.load(entries);
    validate(in, () -> ascend(entries, list.order), "the keys do not strictly ascend");
    return list;
  }

  private static <K, V> boolean ascend(List<Map.Entry<K, V>> entries, KeyOrder<K> order) {
    if (entries.size() == 1) {
      order.compare(entries.get(0).getKey(), entries.get(0).getKey());
    }
    for (int i = 1; i < entries.size(); i++) {
      if (order.compare(entries.get(i - 1).getKey(), entries.get(i).getKey()) >= 0) {
        return false;
      }
    }
    return true;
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
    Object object = in.readObject();
    if (!type.isInstance(object)) {
      throw new InvalidObjectException(
          what + " is " + (object == null ? "null" : "a " + object.getClass().getName()));
    }
    return type.cast(object);
  }

  /** Checks once the whole stream is read: in a cyclic graph, a key may be unfinished till then. */
  static void validate(ObjectInputStream in, BooleanSupplier check, String failure)
      throws IOException {
    in.registerValidation(
        () -> {
          boolean valid;
          try {
            valid = check.getAsBoolean();
          } catch (ClassCastException e) {
            throw invalid("the keys cannot be compared", e);
          }
          if (!valid) {
            throw new InvalidObjectException(failure);
          }
        },
        0);
  }

  private static InvalidObjectException invalid(String message, Exception cause) {
    InvalidObjectException invalid = new InvalidObjectException(message);
    invalid.initCause(cause);
    return invalid;
  }
}
