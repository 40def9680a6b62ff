package org.splaylist.proofs.lockstep;

import java.util.Locale;

/** One operation. Each is allowed in every state, so a failing sequence can be cut freely. */
record Step(Verb verb, int key) {
  enum Verb {
    INSERT,
    DELETE,
    CONTAINS
  }

  /** Returns the line that the extracted program reads. */
  @Override
  public String toString() {
    return verb.name().toLowerCase(Locale.ROOT) + " " + key;
  }
}
