package org.splaylist.internal.key;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;

/**
 * The unsigned order of byte arrays. A key is ranked as {@link Text} ranks a string, beside a copy
 * of the map's first key. Arrays can change once they are removed, so their entries are tracked,
 * and the rank is a prefix: one that the map trusts, and that is the same in every leaf.
 */
public final class BytesOrder<K> extends OwnKeyOrder<K> {
  /** Marks the comparator that has this order. */
  public interface Known {}

  private static final VarHandle REFERENCE =
      Handles.of(MethodHandles.lookup(), "reference", byte[].class);

  /** It is set once, before the first entry goes in. Until then every key is opaque. */
  private volatile byte @Nullable [] reference;

  BytesOrder(Comparator<? super K> comparator, @Nullable ToIntFunction<? super K> hash) {
    super(comparator, null, hash);
  }

  @Override
  public void beforeFirstInsert(Object key) {
    if (reference == null && key instanceof byte[] bytes) {
      byte[] copy = Arrays.copyOf(bytes, Math.min(bytes.length, Text.MAX_SHARED));
      REFERENCE.compareAndSet(this, (byte[]) null, copy);
    }
  }

  @Override
  public byte kind(Object key) {
    return reference != null && key instanceof byte[] ? Kinds.PREFIXED : Kinds.OPAQUE;
  }

  @Override
  public long rank(Object key, byte kind) {
    byte[] beside = reference;
    return kind == Kinds.PREFIXED && beside != null
        ? Stamps.unlikeAny(Text.rank((byte[]) key, beside))
        : 0;
  }
}
