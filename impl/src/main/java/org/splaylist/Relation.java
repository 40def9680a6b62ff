package org.splaylist;

/** Which entry a search wants, relative to its key. */
enum Relation {
  LOWER,
  FLOOR,
  EQUAL,
  CEILING,
  HIGHER;

  static Relation below(boolean inclusive) {
    return inclusive ? FLOOR : LOWER;
  }

  static Relation above(boolean inclusive) {
    return inclusive ? CEILING : HIGHER;
  }

  Relation reversed() {
    return switch (this) {
      case LOWER -> HIGHER;
      case FLOOR -> CEILING;
      case EQUAL -> EQUAL;
      case CEILING -> FLOOR;
      case HIGHER -> LOWER;
    };
  }

  boolean acceptsEqual() {
    return this != LOWER && this != HIGHER;
  }

  boolean looksBelow() {
    return this == LOWER || this == FLOOR;
  }
}
