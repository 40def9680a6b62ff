package org.splaylist.specs.lockstep;

import java.util.Comparator;

/** A comparator that throws at one chosen call. */
final class Tripwire<K> implements Comparator<K> {
  /** What it throws as an exception. */
  static final class Tripped extends RuntimeException {
    private static final long serialVersionUID = 1;

    Tripped() {
      super("the comparator was told to throw", null, false, false);
    }
  }

  /** What it throws as an error. */
  static final class TrippedFatally extends Error {
    private static final long serialVersionUID = 1;

    TrippedFatally() {
      super("the comparator was told to throw", null, false, false);
    }
  }

  private final Comparator<? super K> order;
  private int callsLeft;
  private boolean fatal;
  private boolean tripped;

  Tripwire(Comparator<? super K> order) {
    this.order = order;
  }

  /** Chooses the call, counted from 1. */
  void arm(int call, boolean withError) {
    callsLeft = call;
    fatal = withError;
    tripped = false;
  }

  /** Returns whether it threw. */
  boolean disarm() {
    callsLeft = 0;
    return tripped;
  }

  @Override
  public int compare(K first, K second) {
    if (callsLeft > 0 && --callsLeft == 0) {
      tripped = true;
      if (fatal) {
        throw new TrippedFatally();
      }
      throw new Tripped();
    }
    return order.compare(first, second);
  }
}
