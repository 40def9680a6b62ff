package org.splaylist.proofs.lockstep;

import java.util.Locale;

/**
 * One operation. Each is allowed in every state, so a failing sequence can be cut freely.
 *
 * @param held the key whose lock a stalled thread holds meanwhile, or one of the two constants
 */
record Step(Verb verb, int key, int held) {
  static final int NO_LOCK = Integer.MIN_VALUE;
  static final int HEAD = Integer.MIN_VALUE + 1;

  /** The paper's three, and the index's three. */
  enum Verb {
    INSERT,
    DELETE,
    CONTAINS,
    HIT,
    WITHDRAW,
    HALVE
  }

  /** Returns the line that the extracted program reads. */
  @Override
  public String toString() {
    String lock = held == NO_LOCK ? "" : " holding " + (held == HEAD ? "head" : held);
    return verb.name().toLowerCase(Locale.ROOT) + " " + key + lock;
  }
}
