package org.splaylist.internal.key;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.UUID;

/** The kinds and ranks of the JDK's immutable, naturally ordered classes. */
final class Values {
  private static final byte ID = 3;
  private static final byte OFFSET_DATE_TIME = 4;
  private static final byte ZONED_DATE_TIME = 5;

  static final byte LONG = Kinds.FIRST_EXACT;
  static final byte INTEGER = LONG + 1;
  private static final byte SHORT = LONG + 2;
  private static final byte BYTE = LONG + 3;
  private static final byte CHARACTER = LONG + 4;
  private static final byte DOUBLE = LONG + 5;
  private static final byte FLOAT = LONG + 6;
  private static final byte BIG_INTEGER = LONG + 7;
  private static final byte INSTANT = LONG + 8;
  private static final byte DURATION = LONG + 9;
  private static final byte DATE = LONG + 10;
  private static final byte TIME = LONG + 11;
  private static final byte DATE_TIME = LONG + 12;
  private static final byte YEAR = LONG + 13;
  private static final byte YEAR_MONTH = LONG + 14;

  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long SECONDS_PER_DAY = 86_400;

  /** The most seconds whose nanoseconds fit in a rank: about 292 years. */
  private static final long MAX_SECONDS = Long.MAX_VALUE / NANOS_PER_SECOND;

  private Values() {}

  /** Tests only the commonest classes itself, so that it is small enough to be inlined. */
  static byte kind(Object key) {
    if (key instanceof Long) {
      return LONG;
    } else if (key instanceof Integer) {
      return INTEGER;
    }
    return key instanceof String ? Kinds.TEXT : rarerKind(key);
  }

  private static byte rarerKind(Object key) {
    // The exact class, since a subclass of BigInteger may be mutable or have another order.
    Class<?> type = key.getClass();
    if (type == Instant.class) {
      return INSTANT;
    } else if (type == UUID.class) {
      return ID;
    } else if (type == Double.class) {
      return DOUBLE;
    } else if (type == Float.class) {
      return FLOAT;
    } else if (type == Short.class) {
      return SHORT;
    } else if (type == Byte.class) {
      return BYTE;
    } else if (type == Character.class) {
      return CHARACTER;
    } else if (type == BigInteger.class) {
      return BIG_INTEGER;
    } else if (type == Duration.class) {
      return DURATION;
    } else if (type == LocalDate.class) {
      return DATE;
    } else if (type == LocalTime.class) {
      return TIME;
    } else if (type == LocalDateTime.class) {
      return DATE_TIME;
    } else if (type == OffsetDateTime.class) {
      return OFFSET_DATE_TIME;
    } else if (type == ZonedDateTime.class) {
      return ZONED_DATE_TIME;
    } else if (type == Year.class) {
      return YEAR;
    }
    return type == YearMonth.class ? YEAR_MONTH : Kinds.OPAQUE;
  }

  static long rank(Object key, byte kind) {
    if (kind == LONG) {
      return (Long) key;
    } else if (kind == INTEGER) {
      return (Integer) key;
    }
    return kind <= Kinds.TEXT ? 0 : rarerRank(key, kind);
  }

  // Seconds and their nanoseconds are read together throughout, which the linter cannot see.
  @SuppressWarnings({"JavaInstantGetSecondsGetNano", "JavaDurationGetSecondsGetNano"})
  private static long rarerRank(Object key, byte kind) {
    return switch (kind) {
      case INSTANT -> nanos(((Instant) key).getEpochSecond(), ((Instant) key).getNano());
      case ID -> ((UUID) key).getMostSignificantBits(); // The JDK compares the halves signed.
      case DOUBLE -> inTotalOrder((Double) key);
      case FLOAT -> inTotalOrder((Float) key);
      case SHORT -> (Short) key;
      case BYTE -> (Byte) key;
      case CHARACTER -> (Character) key;
      case BIG_INTEGER -> clamped((BigInteger) key);
      case DURATION -> nanos(((Duration) key).toSeconds(), ((Duration) key).getNano());
      default -> calendarRank(key, kind);
    };
  }

  private static long calendarRank(Object key, byte kind) {
    return switch (kind) {
      case DATE -> ((LocalDate) key).toEpochDay();
      case TIME -> ((LocalTime) key).toNanoOfDay();
      case DATE_TIME -> nanos((LocalDateTime) key);
      case OFFSET_DATE_TIME ->
          nanos(((OffsetDateTime) key).toEpochSecond(), ((OffsetDateTime) key).getNano());
      case ZONED_DATE_TIME ->
          nanos(((ZonedDateTime) key).toEpochSecond(), ((ZonedDateTime) key).getNano());
      case YEAR -> ((Year) key).getValue();
      default -> 12L * ((YearMonth) key).getYear() + ((YearMonth) key).getMonthValue();
    };
  }

  /** As {@link Double#compare}: negative zero is before zero, and every NaN is one key, last. */
  private static long inTotalOrder(double value) {
    long bits = Double.doubleToLongBits(value);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  private static long clamped(BigInteger value) {
    return value.bitLength() < Long.SIZE ? value.longValue() : extreme(value.signum());
  }

  @SuppressWarnings("JavaLocalDateTimeGetNano")
  private static long nanos(LocalDateTime time) {
    long seconds =
        time.toLocalDate().toEpochDay() * SECONDS_PER_DAY + time.toLocalTime().toSecondOfDay();
    return nanos(seconds, time.getNano());
  }

  private static long nanos(long seconds, int nanos) {
    return seconds > -MAX_SECONDS && seconds < MAX_SECONDS
        ? seconds * NANOS_PER_SECOND + nanos
        : extreme(seconds);
  }

  private static long extreme(long sign) {
    return sign < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }
}
