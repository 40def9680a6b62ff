package org.splaylist.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Reflection that static initializers need. A handle gives atomic access with no extra object. */
public final class Handles {
  private Handles() {}

  /** Returns the handle of a field of the class that made {@code lookup}. */
  public static VarHandle of(MethodHandles.Lookup lookup, String field, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), field, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + field, e);
    }
  }

  /** Runs the initializers of these classes, if they have not run yet. */
  public static void initialize(Class<?>... classes) {
    for (Class<?> type : classes) {
      try {
        Class.forName(type.getName(), true, type.getClassLoader());
      } catch (ClassNotFoundException e) {
        throw new LinkageError("no class " + type.getName(), e);
      }
    }
  }
}
