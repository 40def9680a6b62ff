package org.splaylist.bench.plan;

/** A key class that the library knows nothing about. */
public record LogPosition(long segment, int offset) implements Comparable<LogPosition> {
  /** About four keys share a segment, so a prefix alone seldom tells a key from its neighbours. */
  private static final int SEGMENT_LENGTH = 1 << 25;

  static LogPosition of(long number) {
    return new LogPosition(number / SEGMENT_LENGTH, (int) (number % SEGMENT_LENGTH));
  }

  long number() {
    return segment * SEGMENT_LENGTH + offset;
  }

  @Override
  public int compareTo(LogPosition other) {
    return segment != other.segment
        ? Long.compare(segment, other.segment)
        : Integer.compare(offset, other.offset);
  }
}
