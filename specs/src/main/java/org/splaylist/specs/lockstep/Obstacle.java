package org.splaylist.specs.lockstep;

/**
 * The lock that a stalled thread holds during an operation.
 *
 * @param position that of its node in the list's shape, unless this is one of the two constants
 */
public record Obstacle(int position) {
  public static final Obstacle NONE = new Obstacle(-2);
  public static final Obstacle HEAD = new Obstacle(-1);

  @Override
  public String toString() {
    return equals(NONE)
        ? "no lock"
        : "the lock of " + (equals(HEAD) ? "the head" : "node #" + position);
  }
}
