package org.splaylist;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the handles for atomic access to fields, which need no object of their own. */
final class Handles {
  private Handles() {}

  /** Returns the handle of a field of the class that made {@code lookup}. */
  static VarHandle of(MethodHandles.Lookup lookup, String field, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), field, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + field, e);
    }
  }
}
