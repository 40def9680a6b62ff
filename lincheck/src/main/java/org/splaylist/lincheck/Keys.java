package org.splaylist.lincheck;

import java.util.Comparator;
import java.util.UUID;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;
import org.splaylist.specs.probe.Probe;
import org.splaylist.specs.probe.Thresholds;

/** The keys that a race's numbers stand for. Each kind takes its own paths through the map. */
public enum Keys {
  /** Integers, whose ranks decide every comparison. */
  EXACT,

  /** UUIDs, of which four share a rank. */
  INEXACT,

  /** Strings, which each leaf and each index ranks in its own way. */
  TEXT,

  /** Longs under a comparator: they have stamps, and the table serves them. */
  COMPARATOR,

  /** A class of the user's: stamps, and no table. */
  OPAQUE,

  /** That class with a prefix that four keys share, and a hash that every eighth key shares. */
  PREFIXED;

  private static final int RUN = 4;
  private static final String STEM = "key ";

  private record Own(int number) implements Comparable<Own> {
    @Override
    public int compareTo(Own other) {
      return Integer.compare(number, other.number);
    }
  }

  /** Returns a key for a number, which is not negative. */
  public Object of(int number) {
    return switch (this) {
      case EXACT -> number;
      case INEXACT -> new UUID(number / RUN, number);
      case TEXT -> STEM.concat(String.valueOf((char) ('a' + number)));
      case COMPARATOR -> (long) number;
      case OPAQUE, PREFIXED -> new Own(number);
    };
  }

  public static int number(Object key) {
    if (key instanceof UUID id) {
      return (int) id.getLeastSignificantBits();
    } else if (key instanceof String text) {
      return text.charAt(STEM.length()) - 'a';
    }
    return key instanceof Own own ? own.number : ((Number) key).intValue();
  }

  public static Comparator<Object> order() {
    return (first, second) -> Integer.compare(number(first), number(second));
  }

  public <V> Probe<Object, V> emptyMap(Thresholds limits, Flips flips) {
    return Probe.create(config(limits), flips);
  }

  Config<Object> config(Thresholds limits) {
    Config<Object> config = Config.defaults().withThresholds(limits);
    if (this == PREFIXED) {
      config = config.withPrefixAndHash(key -> number(key) / RUN, key -> number(key) % (2 * RUN));
    } else if (this == COMPARATOR) {
      config = config.withComparator(order());
    }
    return config;
  }
}
