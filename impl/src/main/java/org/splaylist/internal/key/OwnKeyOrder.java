package org.splaylist.internal.key;

import java.util.Comparator;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An order for which the user has given a prefix, a hash or both. It is a subclass so that other
 * maps do not pay for the two fields.
 */
@SuppressWarnings("unchecked") // A key of the wrong class must throw ClassCastException.
sealed class OwnKeyOrder<K> extends KeyOrder<K> permits BytesOrder {
  private final @Nullable ToLongFunction<? super K> prefix;
  private final @Nullable ToIntFunction<? super K> hash;
  private final PrefixWatch.Table watches = new PrefixWatch.Table();

  OwnKeyOrder(
      @Nullable Comparator<? super K> comparator,
      @Nullable ToLongFunction<? super K> prefix,
      @Nullable ToIntFunction<? super K> hash) {
    super(comparator);
    this.prefix = prefix;
    this.hash = hash;
  }

  @Override
  public @Nullable ToLongFunction<? super K> ownPrefix() {
    return prefix;
  }

  @Override
  public @Nullable ToIntFunction<? super K> ownHash() {
    return hash;
  }

  @Override
  public byte kind(Object key) {
    return prefix == null ? super.kind(key) : Kinds.PREFIXED;
  }

  @Override
  public long rank(Object key, byte kind) {
    return prefix == null || kind == Kinds.OPAQUE
        ? super.rank(key, kind)
        : prefix.applyAsLong((K) key);
  }

  @Override
  public long hash(Object key, byte kind, long rank) {
    if (hash == null) {
      return super.hash(key, kind, rank);
    }
    try {
      return spread(hash.applyAsInt((K) key));
    } catch (Exception badHash) {
      return NO_HASH; // The hash is also called after a write, which must not seem to have failed.
    }
  }

  @Override
  public PrefixWatch watch(Object key) {
    return watch(key, false);
  }

  @Override
  public PrefixWatch guard(@Nullable Object bound) {
    return watch(bound, true);
  }

  private PrefixWatch watch(@Nullable Object key, boolean guards) {
    return key == null || kind(key) != Kinds.PREFIXED
        ? PrefixWatch.NEEDLESS
        : watches.watch(rank(key, Kinds.PREFIXED), guards);
  }

  @Override
  public boolean tryBreakWatch(long keyPrefix) {
    return watches.tryBreakWatch(keyPrefix);
  }
}
