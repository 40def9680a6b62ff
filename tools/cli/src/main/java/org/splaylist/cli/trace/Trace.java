package org.splaylist.cli.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * An immutable sequence of accesses. Each takes four bytes, or eight if there are scans; each
 * distinct key is held once.
 */
public final class Trace<K extends Comparable<K>> {
  private static final int OPERATION_BITS = 4;
  private static final int OPERATION_MASK = (1 << OPERATION_BITS) - 1;

  private final KeyType<K> keyType;
  private final List<K> keys;
  private final int[] accesses;

  /** By access. It may end after the last scan. */
  private final int[] scanCounts;

  private final List<String> notes;

  private Trace(
      KeyType<K> keyType, List<K> keys, int[] accesses, int[] scanCounts, List<String> notes) {
    this.keyType = keyType;
    this.keys = List.copyOf(keys);
    this.accesses = accesses;
    this.scanCounts = scanCounts;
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
    return operationOf(accesses[access]);
  }

  /** Returns where the access's key stands in {@link #keys}. A poll has none, and gives 0. */
  public int keyIndex(int access) {
    return accesses[access] >>> OPERATION_BITS;
  }

  public K key(int access) {
    return keys.get(keyIndex(access));
  }

  /** Returns the most entries that the access reads if it is a scan, and otherwise 0. */
  public int scanCount(int access) {
    return access < scanCounts.length ? scanCounts[access] : 0;
  }

  /** Returns each judgement that the reader made, for the user to see: a skipped header, say. */
  public List<String> notes() {
    return notes;
  }

  /** Returns how often each of {@link #keys} is accessed. */
  public int[] accessCounts() {
    int[] counts = new int[keys.size()];
    for (int access = 0; access < size(); access++) {
      if (operation(access).hasKey()) {
        counts[keyIndex(access)]++;
      }
    }
    return counts;
  }

  /** Returns the Shannon entropy of the accesses' keys, in bits. */
  public double entropy() {
    int[] counts = accessCounts();
    double all = Arrays.stream(counts).sum();
    return Arrays.stream(counts)
        .filter(count -> count > 0)
        .mapToDouble(count -> count * Math.log(all / count) / all / Math.log(2))
        .sum();
  }

  /** Returns this trace with one spelling, the first, for keys that the order holds equal. */
  public Trace<K> withEqualKeysMerged(Comparator<? super K> order) {
    Map<K, Integer> indexes = new TreeMap<>(order);
    List<K> merged = new ArrayList<>();
    int[] newIndexes = new int[keys.size()];
    for (int i = 0; i < newIndexes.length; i++) {
      newIndexes[i] = indexes.computeIfAbsent(keys.get(i), unseen -> merged.size());
      if (newIndexes[i] == merged.size()) {
        merged.add(keys.get(i));
      }
    }
    int[] renumbered = accesses.clone();
    renumber(renumbered, size(), index -> newIndexes[index]);
    return new Trace<>(keyType, merged, renumbered, scanCounts, notes);
  }

  private static void renumber(int[] accesses, int size, IntUnaryOperator newIndex) {
    for (int i = 0; i < size; i++) {
      Operation operation = operationOf(accesses[i]);
      if (operation.hasKey()) {
        accesses[i] = pack(operation, newIndex.applyAsInt(accesses[i] >>> OPERATION_BITS));
      }
    }
  }

  private static Operation operationOf(int packed) {
    return Operation.ALL.get(packed & OPERATION_MASK);
  }

  @SuppressWarnings("EnumOrdinal") // The packed form never leaves this class.
  private static int pack(Operation operation, int keyIndex) {
    Objects.checkIndex(keyIndex, 1 << (Integer.SIZE - OPERATION_BITS));
    return keyIndex << OPERATION_BITS | operation.ordinal();
  }

  /** Collects accesses that name their keys by index. */
  public static final class Builder {
    private int[] accesses = new int[16];
    private int[] scanCounts = {};
    private int size;

    public void add(Operation operation, int keyIndex) {
      if (size == accesses.length) {
        accesses = Arrays.copyOf(accesses, size + size / 2);
      }
      accesses[size++] = pack(operation, keyIndex);
    }

    public void addScan(int keyIndex, int count) {
      add(Operation.SCAN, keyIndex);
      if (scanCounts.length < size) {
        scanCounts = Arrays.copyOf(scanCounts, accesses.length);
      }
      scanCounts[size - 1] = count;
    }

    void addPoll(Operation poll) {
      add(poll, 0);
    }

    int size() {
      return size;
    }

    Operation operation(int access) {
      return operationOf(accesses[access]);
    }

    int keyIndex(int access) {
      return accesses[access] >>> OPERATION_BITS;
    }

    void renumberKeys(IntUnaryOperator newIndex) {
      renumber(accesses, size, newIndex);
    }

    void dropFirst() {
      System.arraycopy(accesses, 1, accesses, 0, --size);
      if (scanCounts.length > 0) {
        scanCounts = Arrays.copyOfRange(scanCounts, 1, scanCounts.length);
      }
    }

    /** Makes the trace. The keys must be distinct, and may include some that no access names. */
    public <K extends Comparable<K>> Trace<K> build(
        KeyType<K> keyType, List<K> keys, List<String> notes) {
      int[] counts = Arrays.copyOf(scanCounts, Math.min(size, scanCounts.length));
      return new Trace<>(keyType, keys, Arrays.copyOf(accesses, size), counts, notes);
    }
  }
}
