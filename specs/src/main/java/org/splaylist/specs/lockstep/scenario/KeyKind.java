package org.splaylist.specs.lockstep.scenario;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of key that the map treats differently, each with {@link ScenarioStep#KEYS} keys in
 * order.
 */
public enum KeyKind {
  /** The first is the least of all, so that subtracting it from another would overflow. */
  LONG,
  INTEGER,
  SHORT,
  BYTE,
  CHARACTER,
  /** With shared prefixes, the zero character, and characters too wide for an inline rank. */
  STRING,
  /** Naturally ordered, with no inline rank. */
  COMPARABLE,
  /** Integers, in reverse by an own comparator. */
  COMPARATOR;

  private static final List<String> STRINGS = strings();

  record Keys<K>(IntFunction<K> key, @Nullable Comparator<? super K> comparator) {}

  Keys<?> keys() {
    return switch (this) {
      case LONG -> new Keys<Long>(n -> n == 0 ? Long.MIN_VALUE : n - 2L, null);
      case INTEGER -> new Keys<Integer>(n -> n, Comparator.naturalOrder());
      case SHORT -> new Keys<Short>(n -> (short) (n == 0 ? Short.MIN_VALUE : n - 2), null);
      case BYTE -> new Keys<Byte>(n -> (byte) (n - 128), null);
      case CHARACTER -> new Keys<Character>(n -> (char) (n < 4 ? 'a' + n : 0xff00 + n), null);
      case STRING -> new Keys<String>(STRINGS::get, null);
      case COMPARABLE -> new Keys<BigInteger>(n -> BigInteger.valueOf(n), null);
      case COMPARATOR -> new Keys<Integer>(n -> -n, Comparator.reverseOrder());
    };
  }

  private static List<String> strings() {
    List<String> endings =
        List.of("", "\0", "1234567", "1234567a", "1234567b", "\u00fe", "\u00ffz", "\u0100a");
    return IntStream.range(0, ScenarioStep.KEYS)
        .mapToObj(n -> (char) ('A' + n / endings.size()) + endings.get(n % endings.size()))
        .toList();
  }
}
