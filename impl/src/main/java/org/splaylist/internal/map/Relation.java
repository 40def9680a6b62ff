package org.splaylist.internal.map;

/** Which entry a search wants, relative to its key. */
public enum Relation {
  LOWER,
  FLOOR,
  EQUAL,
  CEILING,
  HIGHER;

  public static Relation below(boolean inclusive) {
    return inclusive ? FLOOR : LOWER;
  }

  public static Relation above(boolean inclusive) {
    return inclusive ? CEILING : HIGHER;
  }

  public Relation reversed() {
    if (this == EQUAL) {
      return this;
    }
    return looksBelow() ? above(acceptsEqual()) : below(acceptsEqual());
  }

  public boolean acceptsEqual() {
    return this != LOWER && this != HIGHER;
  }

  public boolean looksBelow() {
    return this == LOWER || this == FLOOR;
  }

  /**
   * Returns whether an entry is on the wanted side, given how the key compares with the entry's.
   */
  boolean accepts(int side) {
    return side == 0 ? acceptsEqual() : (side > 0) == looksBelow();
  }
}
