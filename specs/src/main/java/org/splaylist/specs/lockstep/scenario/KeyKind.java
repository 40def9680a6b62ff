package org.splaylist.specs.lockstep.scenario;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.splaylist.Orders;
import org.splaylist.specs.probe.Config;

/**
 * The kinds of key that the map treats differently. Each numbers {@link ScenarioStep#KEYS} keys in
 * order, and says whether the hot-key table serves them. Every suite runs every kind listed here.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions and comparators have no state.
public enum KeyKind {
  /** The first is the least of all, so that subtracting it from another would overflow. */
  LONG(Keys.of(n -> n == 0 ? Long.MIN_VALUE : n - 2L), true),
  INTEGER(Keys.of(n -> n).orderedBy(Comparator.naturalOrder()), true),
  SHORT(Keys.of(n -> (short) (n == 0 ? Short.MIN_VALUE : n - 2)), true),
  BYTE(Keys.of(n -> (byte) (n - 128)), true),
  CHARACTER(Keys.of(n -> (char) (n < 4 ? 'a' + n : 0xff00 + n)), true),
  /** With negative zero, which is before zero. */
  DOUBLE(Keys.of(n -> n == 0 ? Double.NEGATIVE_INFINITY : n == 1 ? -0.0 : n - 2.0), true),
  /** The first three are too early for a rank of their own. */
  INSTANT(Keys.of(n -> (n < 3 ? Instant.MIN : Instant.EPOCH).plusNanos(n)), true),
  /** Fours share their upper half. */
  IDENTIFIER(Keys.of(n -> new UUID(n / 4 - 2, n % 4 - 2)), true),
  /** With shared prefixes, the zero character, and characters too wide for a byte. */
  STRING(Keys.of(KeyKind::string), true),
  /** Those behind a long common prefix, in reverse. */
  REVERSED_URL(
      Keys.of(n -> "https://example.org/users/" + string(ScenarioStep.KEYS - 1 - n))
          .orderedBy(Comparator.reverseOrder()),
      true),
  REVERSED_LONG(Keys.of(n -> 2L - n).orderedBy(Comparator.reverseOrder()), true),
  BYTES(Keys.of(byteArrays()::get).orderedBy(Arrays::compareUnsigned), true),
  /** In the library's order. Fours differ only after more bytes than a rank has. */
  RANKED_BYTES(Keys.of(rankedArrays()::get).orderedBy(Orders.unsignedBytes()), true),

  /** In reverse by an own comparator, which a step can make throw. */
  COMPARATOR(Keys.of(n -> -n).orderedBy((first, second) -> second.compareTo(first)), true),
  /** Naturally ordered, and of a class that the map does not know. */
  COMPARABLE(Keys.of(OwnKey::new), false),
  /** Those with a prefix that some share and some do not, and a poor hash. */
  PREFIXED(Keys.of(OwnKey::new).with(key -> key.number * 2L / 3, key -> key.number % 5), true);

  /**
   * Keys by number, and the settings that go with them.
   *
   * @param key gives keys that are {@code equals} for the same number
   */
  public record Keys<K>(IntFunction<K> key, Config<K> config) {
    static <K> Keys<K> of(IntFunction<K> key) {
      return new Keys<>(key, Config.defaults());
    }

    Keys<K> orderedBy(Comparator<K> comparator) {
      return new Keys<>(key, config.withComparator(comparator));
    }

    Keys<K> with(ToLongFunction<K> prefix, ToIntFunction<K> hash) {
      return new Keys<>(key, config.withPrefixAndHash(prefix, hash));
    }
  }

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

  private static List<byte[]> rankedArrays() {
    return IntStream.range(0, ScenarioStep.KEYS)
        .mapToObj(n -> new byte[] {1, (byte) (n / 4 * 4), 0, 0, 0, 0, 0, 0, 0, (byte) (n % 4 * 64)})
        .toList();
  }

  /** Arrays are equal only to themselves, so each is made once. */
  private static List<byte[]> byteArrays() {
    return IntStream.range(0, ScenarioStep.KEYS)
        .mapToObj(n -> Arrays.copyOf(new byte[] {(byte) n}, 1 + n % 11))
        .toList();
  }
}
