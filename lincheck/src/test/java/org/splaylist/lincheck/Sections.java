package org.splaylist.lincheck;

/** Code that the model checker does not interleave. {@link Mode} tells it so by name. */
final class Sections {
  private Sections() {}

  /** Runs as no step at all. */
  static void unseen(Runnable scaffolding) {
    scaffolding.run();
  }
}
