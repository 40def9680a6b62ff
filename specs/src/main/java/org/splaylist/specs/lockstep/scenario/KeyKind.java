package org.splaylist.specs.lockstep.scenario;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of key that the map treats differently. Each numbers {@link ScenarioStep#KEYS} keys in
 * order, and says whether the hot-key table serves them. Every suite runs every kind listed here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions and comparators have no state.
public enum KeyKind {
  /** The first is the least of all, so that subtracting it from another would overflow. */
  LONG(new Keys<Long>(n -> n == 0 ? Long.MIN_VALUE : n - 2L, null), true),
  INTEGER(new Keys<Integer>(n -> n, Comparator.naturalOrder()), true),
  SHORT(new Keys<Short>(n -> (short) (n == 0 ? Short.MIN_VALUE : n - 2), null), true),
  BYTE(new Keys<Byte>(n -> (byte) (n - 128), null), true),
  CHARACTER(new Keys<Character>(n -> (char) (n < 4 ? 'a' + n : 0xff00 + n), null), true),
  /** With shared prefixes, the zero character, and characters too wide for a byte. */
  STRING(new Keys<String>(KeyKind::string, null), true),
  /** Naturally ordered, and of a class that the map does not know. */
  COMPARABLE(new Keys<OwnKey>(OwnKey::new, null), false),
  /** In reverse by an own comparator, which a step can make throw. */
  COMPARATOR(new Keys<Integer>(n -> -n, (first, second) -> second.compareTo(first)), true),
  REVERSED(new Keys<Long>(n -> 2L - n, Comparator.reverseOrder()), true);

  /**
   * Keys by number.
   *
   * @param key gives keys that are {@code equals} for the same number
   * @param comparator null for the natural order
   */
  public record Keys<K>(IntFunction<K> key, @Nullable Comparator<? super K> comparator) {}

  private record OwnKey(int number) implements Comparable<OwnKey> {
    @Override
    public int compareTo(OwnKey other) {
      return Integer.compare(number, other.number);
    }

    @Override
    public String toString() {
      return Integer.toString(number);
    }
  }

  private final Keys<?> keys;
  private final boolean servedByTable;

  KeyKind(Keys<?> keys, boolean servedByTable) {
    this.keys = keys;
    this.servedByTable = servedByTable;
  }

  public Keys<?> keys() {
    return keys;
  }

  public boolean isServedByTable() {
    return servedByTable;
  }

  private static String string(int n) {
    List<String> endings =
        List.of("", "\0", "1234567", "1234567a", "1234567b", "\u00fe", "\u00ffz", "\u0100a");
    return (char) ('A' + n / endings.size()) + endings.get(n % endings.size());
  }
}
