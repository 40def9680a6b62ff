package org.splaylist.lincheck;

/** Code that the model checker does not interleave. {@link Mode} tells it so by these names. */
final class Sections {
  private Sections() {}

  /** Runs as one step, before which the threads may switch. */
  static void atomically(Runnable step) {
    unseen(step); // Or a long loop in it would be taken for a hang.
  }

  /** Runs as no step at all. */
  static void unseen(Runnable scaffolding) {
    scaffolding.run();
  }
}
