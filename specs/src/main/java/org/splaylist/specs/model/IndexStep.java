package org.splaylist.specs.model;

/**
 * One thing that the library can ask of its index. When it asks, and of which node, is policy, so a
 * check may take any step in any state. Numbers from 0 stand for the nodes, in the list's order.
 *
 * @param held the node whose lock a stalled thread holds meanwhile, or one of the two constants
 */
public record IndexStep(Kind kind, int node, int held) {
  public static final int NO_LOCK = -2;
  public static final int HEAD = -1;

  /** What is asked. */
  public enum Kind {
    /** A forward pass to the node, which joins the index if it is not in it. */
    HIT,
    HALVE,
    WITHDRAW,
    /** Drops the index if it is empty. A new one takes its place. */
    RETIRE
  }

  @Override
  public String toString() {
    String lock = held == HEAD ? "the head" : "node " + held;
    return (kind == Kind.RETIRE ? kind : kind + " " + node)
        + (held == NO_LOCK ? "" : ", with the lock of " + lock + " held");
  }
}
