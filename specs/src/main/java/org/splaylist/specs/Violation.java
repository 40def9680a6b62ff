package org.splaylist.specs;

/** A failed check. Its message names what broke, and draws the list where there is one to draw. */
public final class Violation extends AssertionError {
  private static final long serialVersionUID = 1;

  private final String invariant;

  public Violation(String invariant, String detail) {
    super(invariant + ": " + detail);
    this.invariant = invariant;
  }

  /** Returns the name of the invariant or agreement that broke. */
  public String invariant() {
    return invariant;
  }
}
