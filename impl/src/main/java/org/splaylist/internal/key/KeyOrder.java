package org.splaylist.internal.key;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A map's order, and the {@link Kinds kinds}, ranks and hashes that spare it loading its keys. */
public class KeyOrder<K> {
  /** The hash of a key that the hot-key table does not serve. */
  public static final long NO_HASH = 0;

  private static final Object NATURAL = Comparator.<String>naturalOrder();
  private static final Object REVERSE = Comparator.<String>reverseOrder();
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The order of every map that has no comparator, prefix or hash. */
  private static final KeyOrder<?> SHARED = new KeyOrder<>(null);

  private final @Nullable Comparator<? super K> comparator;

  public KeyOrder(@Nullable Comparator<? super K> comparator) {
    this.comparator = comparator;
  }

  @SuppressWarnings("unchecked") // The natural order is the same for all keys.
  public static <K> KeyOrder<K> of(
      @Nullable Comparator<? super K> comparator,
      @Nullable ToLongFunction<? super K> prefix,
      @Nullable ToIntFunction<? super K> hash) {
    if (prefix == null && comparator instanceof BytesOrder.Known) {
      return new BytesOrder<>(comparator, hash);
    } else if (prefix != null || hash != null) {
      return new OwnKeyOrder<>(comparator, prefix, hash);
    }
    return comparator == null ? (KeyOrder<K>) SHARED : new KeyOrder<>(comparator);
  }

  public final @Nullable Comparator<? super K> comparator() {
    return comparator;
  }

  public @Nullable ToLongFunction<? super K> ownPrefix() {
    return null;
  }

  public @Nullable ToIntFunction<? super K> ownHash() {
    return null;
  }

  @SuppressWarnings("unchecked") // A key of the wrong class must throw ClassCastException.
  public final int compare(Object first, K second) {
    return comparator != null
        ? comparator.compare((K) first, second)
        : ((Comparable<Object>) first).compareTo(second);
  }

  /**
   * Must be called before a key is inserted in a list that may be empty, and before its kind is
   * asked.
   */
  public void beforeFirstInsert(Object key) {}

  public byte kind(Object key) {
    return comparator == null || comparator == NATURAL || comparator == REVERSE
        ? Values.kind(key)
        : Kinds.OPAQUE;
  }

  /**
   * Returns the rank of a key of this kind. It is meaningless for an opaque key, and for a string,
   * which needs {@link #rankBeside}.
   */
  public long rank(Object key, byte kind) {
    return directed(Values.rank(key, kind));
  }

  /**
   * As {@link #kind}, but a key with the user's prefix counts as opaque. A search by this kind asks
   * the comparator, and so is right even if the user's prefix is wrong.
   */
  public final byte trustedKind(Object key) {
    return ownPrefix() == null ? kind(key) : Kinds.OPAQUE;
  }

  /** Returns the rank of a string beside another, which may be any string. */
  public final long rankBeside(Object text, Object reference) {
    return directed(Text.rank((String) text, (String) reference));
  }

  /**
   * Makes a reference from the start of a string. It is a copy, so it keeps no removed key alive.
   */
  public static String referenceFrom(String text) {
    return String.valueOf(text.toCharArray(), 0, Math.min(text.length(), Text.MAX_SHARED));
  }

  private long directed(long rank) {
    return comparator == REVERSE ? ~rank : rank;
  }

  /**
   * Returns a hash that is spread over its upper bits, or {@link #NO_HASH}. Keys that the order
   * holds equal need not share one: the table then misses, and a search follows.
   */
  public long hash(Object key, byte kind, long rank) {
    return Kinds.isExact(kind, rank) ? spread(rank) : hashOfValue(key);
  }

  /** Hashes byte arrays and the JDK's value classes. It never calls a user's {@code hashCode}. */
  private static long hashOfValue(Object key) {
    if (key instanceof byte[] bytes) {
      return spread(hashOfBytes(bytes));
    } else if (key instanceof Long number) {
      return spread(number);
    }
    return Values.kind(key) == Kinds.OPAQUE ? NO_HASH : spread(key.hashCode());
  }

  private static long hashOfBytes(byte[] bytes) {
    long hash = bytes.length;
    int done = 0;
    for (; done + Long.BYTES <= bytes.length; done += Long.BYTES) {
      hash = Long.rotateLeft((hash ^ (long) EIGHT_BYTES.get(bytes, done)) * GOLDEN_RATIO, 29);
    }
    for (; done < bytes.length; done++) {
      hash = hash * 257 + bytes[done];
    }
    return hash;
  }

  /** Fibonacci hashing, which gives consecutive numbers, the commonest keys, a slot each. */
  static long spread(long hash) {
    return (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO | 1;
  }

  /** Starts to watch the prefix of a key. */
  public PrefixWatch watch(Object key) {
    return PrefixWatch.NEEDLESS;
  }

  /** Starts to guard the prefix of a bound, which may be null. */
  public PrefixWatch guard(@Nullable Object bound) {
    return PrefixWatch.NEEDLESS;
  }

  /** An entry with this prefix is about to be inserted. Returns false if it must have a stamp. */
  public boolean tryBreakWatch(long prefix) {
    return true;
  }
}
