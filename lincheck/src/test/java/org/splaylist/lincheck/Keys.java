package org.splaylist.lincheck;

import java.util.Comparator;
import org.splaylist.specs.model.Config;

/** The keys that a scenario's numbers stand for. Each kind takes its own paths through the map. */
enum Keys {
  /** Integers, which nodes keep inline and the hot-key table holds. */
  INLINE,

  /** Strings of one rank, so that ranks decide nothing and the hot-key table must ask equals. */
  STRINGS,

  /** Integers under a comparator: no ranks and no table. */
  COMPARATOR,

  /**
   * A comparator that throws when one key of the starting shape is compared with another. Only a
   * pass, ageing or a withdrawal does that, as the keys that operations bring are of another class.
   */
  THROWING;

  private static final String PREFIX = "one rank ";

  /** Returns the key that an operation passes for a number. */
  Object of(int number) {
    return switch (this) {
      case INLINE, COMPARATOR -> number;
      case STRINGS -> PREFIX.concat(String.valueOf((char) ('a' + number)));
      case THROWING -> (long) number;
    };
  }

  /** Returns the key that the starting shape holds for a number. */
  Object stored(int number) {
    return this == THROWING ? number : of(number);
  }

  int number(Object key) {
    return key instanceof String text
        ? text.charAt(PREFIX.length()) - 'a'
        : ((Number) key).intValue();
  }

  /** Returns the order of the keys, which never throws. */
  Comparator<Object> order() {
    return (first, second) -> Integer.compare(number(first), number(second));
  }

  Config<Object> config() {
    return switch (this) {
      case INLINE, STRINGS -> Config.defaults();
      case COMPARATOR -> Config.defaults().withComparator(order());
      case THROWING -> Config.defaults().withComparator(this::compareOrThrow);
    };
  }

  /** Lets 4 pass, so that a walk of the index can get under way before it fails. */
  private int compareOrThrow(Object first, Object second) {
    if (first instanceof Integer && second instanceof Integer stored && stored != 4) {
      throw new IllegalStateException("the comparator fails");
    }
    return Integer.compare(number(first), number(second));
  }
}
