package org.splaylist;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sorts of key that a map stores or tracks in different ways. Keys ascend with their number.
 */
enum KeySort {
  LONG,
  STRING,
  BYTES,
  RANKED_BYTES,
  OPAQUE,
  PREFIXED,
  MIXED,
  LONG_AT_PROBABILITY_ONE,
  OPAQUE_AT_PROBABILITY_ONE;

  private record Own(int number) {}

  Object key(int number) {
    return switch (this) {
      case LONG, LONG_AT_PROBABILITY_ONE -> 1_000L + number;
      case STRING -> "row/" + (100_000_000 + number);
      case BYTES, RANKED_BYTES -> ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
      case OPAQUE, PREFIXED, OPAQUE_AT_PROBABILITY_ONE -> new Own(number);
      case MIXED -> {
        ZonedDateTime time = Instant.ofEpochSecond(number).atZone(ZoneOffset.UTC);
        yield number % 50 == 7 ? ThaiBuddhistChronology.INSTANCE.zonedDateTime(time) : time;
      }
    };
  }

  /** Returns the first keys. Arrays are equal only to themselves, so a test makes each once. */
  List<Object> keys(int count) {
    return IntStream.range(0, count).mapToObj(this::key).toList();
  }

  @SuppressWarnings("unchecked") // The keys are of the class that the order takes.
  <V> ConcurrentSplayListMap<Object, V> map() {
    Comparator<Object> order =
        switch (this) {
          case BYTES -> (a, b) -> Arrays.compareUnsigned((byte[]) a, (byte[]) b);
          case RANKED_BYTES -> (Comparator<Object>) (Comparator<?>) Orders.unsignedBytes();
          case OPAQUE, PREFIXED, OPAQUE_AT_PROBABILITY_ONE ->
              Comparator.comparingInt(key -> ((Own) key).number);
          default -> null;
        };
    SplayListBuilder<Object> builder = ConcurrentSplayListMap.builder().comparator(order);
    if (this == PREFIXED) {
      builder.keyPrefix(key -> ((Own) key).number / 3).keyHash(Object::hashCode);
    } else if (this == LONG_AT_PROBABILITY_ONE || this == OPAQUE_AT_PROBABILITY_ONE) {
      builder.rebalancingProbability(1);
    }
    return builder.build();
  }
}
