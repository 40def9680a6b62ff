package org.splaylist.fuzz;

import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.chrono.Chronology;
import java.time.chrono.IsoChronology;
import java.time.chrono.MinguoChronology;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.map.Limits;
import org.splaylist.specs.lockstep.scenario.KeyKind;
import org.splaylist.specs.probe.Config;

/** Enough keys for a few full leaves, in order, and the settings that go with them. */
record SortedKeys(String name, Config<Object> config, List<Object> keys) {
  static final int COUNT = 4 * Limits.DEFAULT.capacity();

  /** This rank looks like a stamp, and so do all that are near it. */
  private static final long STAMP_LIKE = Stamps.of(0x5555_5555_5555_5555L);

  /** Keys of every kind that has a path of its own, each kind apart. */
  static List<SortedKeys> ofOneKind() {
    List<SortedKeys> all = new ArrayList<>();
    for (KeyKind kind : KeyKind.values()) {
      all.add(of(kind.name(), kind.keys().config(), kind.keys().key()));
    }
    Config<Long> natural = Config.defaults();
    all.add(
        of(
            "extreme ranks",
            natural,
            n -> n % 2 == 0 ? Long.MIN_VALUE + n : Long.MAX_VALUE - n / 2));
    all.add(of("ranks like stamps", natural, n -> STAMP_LIKE + n));
    all.add(
        of(
            "prefixes like stamps",
            natural.withPrefixAndHash(key -> Stamps.of(0) + (key - COUNT / 2) / 2, Long::intValue),
            n -> (long) n));
    return all;
  }

  /**
   * Keys of several kinds that can be compared, in both directions. Many keys share a rank, and all
   * ranks but those of dates look like stamps.
   */
  static List<SortedKeys> ofMixedKinds() {
    List<SortedKeys> all = new ArrayList<>();
    for (boolean reversed : new boolean[] {false, true}) {
      Config<Object> config =
          Config.defaults().withComparator(reversed ? Collections.reverseOrder() : null);
      long rank = reversed ? ~STAMP_LIKE : STAMP_LIKE;
      Instant instant = Instant.EPOCH.plusNanos(rank);
      LocalDateTime time = LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
      String direction = reversed ? ", reversed" : "";
      all.add(
          of(
              "zoned times" + direction,
              config,
              n ->
                  calendar(n)
                      .zonedDateTime(instant.plusSeconds(n / 5), ZoneOffset.ofHours(n % 5))));
      all.add(
          of("local times" + direction, config, n -> calendar(n).localDateTime(time.plusDays(n))));
      all.add(of("dates" + direction, config, n -> calendar(n).date(LocalDate.ofEpochDay(n))));
      all.add(
          of(
              "big integers" + direction,
              config,
              n -> isStranger(n) ? new Subclass(rank + n) : BigInteger.valueOf(rank + n)));
    }
    return all;
  }

  /** Strangers are few, so that many leaves have ranks until a stranger arrives. */
  private static boolean isStranger(int number) {
    return number % 23 == 7 || number % 41 == 8;
  }

  private static Chronology calendar(int number) {
    if (!isStranger(number)) {
      return IsoChronology.INSTANCE;
    }
    return number % 2 == 0 ? ThaiBuddhistChronology.INSTANCE : MinguoChronology.INSTANCE;
  }

  @SuppressWarnings("serial") // It is never stored.
  private static final class Subclass extends BigInteger {
    Subclass(long value) {
      super(Long.toString(value));
    }
  }

  @SuppressWarnings("unchecked") // The settings meet only these keys.
  private static SortedKeys of(String name, Config<?> config, IntFunction<?> key) {
    Config<Object> untyped = (Config<Object>) config;
    return new SortedKeys(
        name,
        untyped,
        IntStream.range(0, COUNT).<Object>mapToObj(key).sorted(untyped.order()).toList());
  }

  Object get(int number) {
    return keys.get(number);
  }

  Comparator<Object> order() {
    return config.order();
  }

  int numberOf(Object key) {
    return Collections.binarySearch(keys, key, order());
  }

  @Override
  public String toString() {
    return name;
  }
}
