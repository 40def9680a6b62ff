package org.splaylist.bench.plan;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The class and the order of the keys. docs/benchmarks.md shows each. */
public enum Keys {
  LONG("Long"),
  REVERSED("reversed Long"),
  COMPARATOR("Long with a comparator"),
  INSTANT("Instant"),
  RANDOM_UUID("UUID"),
  STRING("String"),
  USER_ID("user ids"),
  URL("URLs"),
  BYTES("byte[]"),
  RANKED_BYTES("byte[] in the built-in order"),
  BYTES_WITH_PREFIX("byte[] with a prefix"),
  OWN("own class"),
  OWN_WITH_HINTS("own class with prefix and hash"),
  OWN_WITH_DISTINCT_PREFIX("own class with a prefix that no two keys share");

  private static final Instant FIRST_INSTANT = Instant.parse("2026-01-01T00:00:00Z");
  private static final byte[] TABLE_NAME = "invoices".getBytes(StandardCharsets.US_ASCII);
  private static final List<String> SECTIONS =
      List.of("books", "garden/plants", "garden/tools", "kitchen", "music");

  private final String label;

  Keys(String label) {
    this.label = label;
  }

  /** Returns the mean distance between the numbers of neighbouring keys. */
  public int meanGap() {
    return this == USER_ID ? 8 : 1 << 23;
  }

  /** Returns the key for a positive number of at most 15 digits. Other numbers get other keys. */
  public Object of(long number) {
    return switch (this) {
      case LONG, REVERSED, COMPARATOR -> number;
      case INSTANT -> FIRST_INSTANT.plusNanos(1_000 * number);
      case RANDOM_UUID -> uuid(new SplittableRandom(number));
      case STRING -> "shop/customers/" + padded(number, 15);
      case USER_ID -> "user" + padded(number, 9);
      case URL -> url(number);
      case BYTES, RANKED_BYTES, BYTES_WITH_PREFIX ->
          ByteBuffer.allocate(TABLE_NAME.length + Long.BYTES)
              .put(TABLE_NAME)
              .putLong(number)
              .array();
      case OWN, OWN_WITH_HINTS, OWN_WITH_DISTINCT_PREFIX -> LogPosition.of(number);
    };
  }

  /** Version 4: all but six bits are random. */
  private static UUID uuid(SplittableRandom random) {
    return new UUID(
        (random.nextLong() & ~0xf000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
  }

  private static String url(long number) {
    String section = SECTIONS.get(new SplittableRandom(number).nextInt(SECTIONS.size()));
    return "https://shop.example.org/catalogue/" + section + "/item-" + number + ".html";
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  /** Returns an equal key that shares no memory with the given one. */
  public static Object copy(Object key) {
    if (key instanceof Long boxed) {
      long number = boxed;
      return number;
    } else if (key instanceof LogPosition position) {
      return new LogPosition(position.segment(), position.offset());
    } else if (key instanceof byte[] bytes) {
      return bytes.clone();
    } else if (key instanceof Instant instant) {
      return Instant.ofEpochSecond(instant.getEpochSecond(), instant.getNano());
    } else if (key instanceof UUID id) {
      return new UUID(id.getMostSignificantBits(), id.getLeastSignificantBits());
    }
    return new String(((String) key).toCharArray());
  }

  public @Nullable Comparator<Object> comparator() {
    return switch (this) {
      case REVERSED -> Collections.reverseOrder();
      case COMPARATOR -> (a, b) -> Long.compare((Long) a, (Long) b);
      case BYTES, RANKED_BYTES, BYTES_WITH_PREFIX ->
          (a, b) -> Arrays.compareUnsigned((byte[]) a, (byte[]) b);
      default -> null;
    };
  }

  /** Returns what the splay-list's builder gets as its key prefix. */
  public @Nullable ToLongFunction<Object> prefix() {
    return switch (this) {
      case BYTES_WITH_PREFIX -> key -> ByteBuffer.wrap((byte[]) key).getLong(TABLE_NAME.length);
      case OWN_WITH_HINTS -> key -> ((LogPosition) key).segment();
      case OWN_WITH_DISTINCT_PREFIX -> key -> ((LogPosition) key).number();
      default -> null;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
