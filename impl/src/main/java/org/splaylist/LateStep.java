package org.splaylist;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectInputValidation;

/**
 * A step of deserialization that needs finished keys. In a cyclic graph a key or the comparator may
 * be unfinished until the whole stream is read, so only a failure at that time counts.
 */
abstract class LateStep implements ObjectInputValidation {
  /** The priority of a step that rebuilds a map: after every other object's validation. */
  static final int REBUILD = Integer.MIN_VALUE + 1;

  /** The priority of a step that checks an order: after every map has been rebuilt. */
  static final int CHECK = Integer.MIN_VALUE;

  abstract void run() throws InvalidObjectException;

  /** Tries the step early, when an unfinished key or comparator may throw anything. */
  final boolean succeedsAlready() {
    try {
      run();
      return true;
    } catch (InvalidObjectException | RuntimeException unfinished) {
      return false;
    }
  }

  final void runAtEndOf(ObjectInputStream in, int priority) throws IOException {
    in.registerValidation(this, priority);
  }

  @Override
  public final void validateObject() throws InvalidObjectException {
    try {
      run();
    } catch (ClassCastException e) {
      throw SerialForm.incomparable(e);
    } catch (IllegalArgumentException e) {
      throw SerialForm.invalid(e);
    }
  }
}
