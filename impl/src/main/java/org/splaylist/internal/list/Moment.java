package org.splaylist.internal.list;

/**
 * A time of a list's {@link Clock}. Leaves share one object for it, because a reference takes half
 * the room of a {@code long}, and an {@code int} could wrap round.
 */
final class Moment {
  /** The time of a list that has had no snapshot. */
  static final Moment FIRST = new Moment(0);

  /** The time of a buried leaf, which no snapshot sees. */
  static final Moment NEVER = new Moment(Long.MAX_VALUE);

  final long value;

  Moment(long value) {
    this.value = value;
  }
}
