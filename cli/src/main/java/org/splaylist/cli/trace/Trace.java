package org.splaylist.cli.trace;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** An immutable sequence of accesses. Each takes four bytes; each distinct key is held once. */
public final class Trace<K extends Comparable<K>> {
  private static final int OPERATION_BITS = 3;
  private static final int OPERATION_MASK = (1 << OPERATION_BITS) - 1;

  private final KeyType<K> keyType;
  private final List<K> keys;
  private final int[] accesses;
  private final List<String> notes;

  private Trace(KeyType<K> keyType, List<K> keys, int[] accesses, List<String> notes) {
    this.keyType = keyType;
    this.keys = List.copyOf(keys);
    this.accesses = accesses;
    this.notes = List.copyOf(notes);
  }

  public KeyType<K> keyType() {
    return keyType;
  }

  /** Returns the distinct keys. A trace that was read has them in order of first access. */
  public List<K> keys() {
    return keys;
  }

  /** Returns the number of accesses. */
  public int size() {
    return accesses.length;
  }

  public Operation operation(int access) {
    return Operation.ALL.get(accesses[access] & OPERATION_MASK);
  }

  /** Returns where the access's key stands in {@link #keys}. */
  public int keyIndex(int access) {
    return accesses[access] >>> OPERATION_BITS;
  }

  public K key(int access) {
    return keys.get(keyIndex(access));
  }

  /** Returns each judgement that the reader made, for the user to see: a skipped header, say. */
  public List<String> notes() {
    return notes;
  }

  /** Returns the keys that are never put or removed, which a replay loads first. */
  public List<K> keysOnlyRead() {
    BitSet onlyRead = new BitSet();
    onlyRead.set(0, keys.size());
    for (int access = 0; access < size(); access++) {
      if (!operation(access).isRead()) {
        onlyRead.clear(keyIndex(access));
      }
    }
    return onlyRead.stream().mapToObj(keys::get).toList();
  }

  /** Returns how often each of {@link #keys} is accessed. */
  public int[] accessCounts() {
    int[] counts = new int[keys.size()];
    for (int access = 0; access < size(); access++) {
      counts[keyIndex(access)]++;
    }
    return counts;
  }

  /** Returns the Shannon entropy of the accesses' keys, in bits. */
  public double entropy() {
    return Arrays.stream(accessCounts())
        .filter(count -> count > 0)
        .mapToDouble(count -> count * Math.log((double) size() / count) / size() / Math.log(2))
        .sum();
  }

  /** Collects accesses that name their keys by index. */
  public static final class Builder {
    private int[] accesses = new int[16];
    private int size;

    @SuppressWarnings("EnumOrdinal") // The packed form never leaves this object.
    public void add(Operation operation, int keyIndex) {
      if (size == accesses.length) {
        accesses = Arrays.copyOf(accesses, size + size / 2);
      }
      accesses[size++] = pack(operation.ordinal(), keyIndex);
    }

    int size() {
      return size;
    }

    void renumberKeys(IntUnaryOperator newIndex) {
      for (int i = 0; i < size; i++) {
        int keyIndex = newIndex.applyAsInt(accesses[i] >>> OPERATION_BITS);
        accesses[i] = pack(accesses[i] & OPERATION_MASK, keyIndex);
      }
    }

    void dropFirst() {
      System.arraycopy(accesses, 1, accesses, 0, --size);
    }

    /** Makes the trace. The keys must be distinct, and may include some that no access names. */
    public <K extends Comparable<K>> Trace<K> build(
        KeyType<K> keyType, List<K> keys, List<String> notes) {
      return new Trace<>(keyType, keys, Arrays.copyOf(accesses, size), notes);
    }

    private static int pack(int operation, int keyIndex) {
      Objects.checkIndex(keyIndex, 1 << (Integer.SIZE - OPERATION_BITS));
      return keyIndex << OPERATION_BITS | operation;
    }
  }
}
