package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.map.Settings;
import org.splaylist.internal.view.OneInstant;
import org.splaylist.internal.view.Range;
import org.splaylist.internal.view.Slice;

/**
 * The pieces of the serial form, which every later release must still read. It never holds heights,
 * hits or anything else about the layout. docs/serial-form.md lays it out, and {@link MapReader}
 * reads a map from it.
 */
final class SerialForm {
  private static final int VERSION = 1;

  /** The version of a map that has a key prefix or a key hash. Other maps keep the first. */
  private static final int VERSION_WITH_FUNCTIONS = 2;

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
  static <K> Settings<K> readSettings(ObjectInputStream in)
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
      throw invalid(e);
    }
  }

  /**
   * Writes the entries of one instant, and a null to end them. No count comes first, since a reader
   * could not trust it.
   */
  static void writeEntries(ObjectOutputStream out, Slice<?, ?> whole) throws IOException {
    try (var entries = OneInstant.of(whole)) {
      for (Map.Entry<?, ?> entry : entries) {
        out.writeObject(entry.getKey());
        out.writeObject(entry.getValue());
      }
    }
    out.writeObject(null);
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

  static InvalidObjectException incomparable(ClassCastException cause) {
    return invalid("the keys cannot be compared", cause);
  }

  static InvalidObjectException invalid(IllegalArgumentException cause) {
    return invalid(String.valueOf(cause.getMessage()), cause);
  }

  private static InvalidObjectException invalid(String message, Exception cause) {
    InvalidObjectException invalid = new InvalidObjectException(message);
    invalid.initCause(cause);
    return invalid;
  }
}
