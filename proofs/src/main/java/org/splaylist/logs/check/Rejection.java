package org.splaylist.logs.check;

import java.util.Optional;

/** The place in a log of the first event that a check does not accept, and why. */
record Rejection(int position, String reason) {
  /** Reads a driver's answer: {@code ok}, or a position and a reason. */
  static Optional<Rejection> in(String answer) {
    if (answer.equals("ok")) {
      return Optional.empty();
    }
    String[] parts = answer.split(" ", 2);
    return Optional.of(new Rejection(Integer.parseInt(parts[0]), parts[1]));
  }
}
