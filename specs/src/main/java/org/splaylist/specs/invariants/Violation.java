package org.splaylist.specs.invariants;

/** A failed check. Its message names what broke, and draws the list where there is one to draw. */
public final class Violation extends AssertionError {
  private static final long serialVersionUID = 1;

  private final String invariant;

  public Violation(String invariant, String detail) {
    super(invariant + ": " + detail);
    this.invariant = invariant;
  }

  /** Reports a failure of any kind, followed by how it came about. */
  public Violation(Throwable failure, String context) {
    super((failure instanceof Violation ? failure.getMessage() : failure) + "\n" + context);
    this.invariant = nameOf(failure);
    if (failure instanceof Violation known) {
      setStackTrace(known.getStackTrace());
    }
    initCause(failure instanceof Violation ? failure.getCause() : failure);
  }

  private static String nameOf(Throwable failure) {
    return failure instanceof Violation known ? known.invariant : failure.getClass().getName();
  }

  /** Returns the name of the invariant or agreement that broke. */
  public String invariant() {
    return invariant;
  }
}
