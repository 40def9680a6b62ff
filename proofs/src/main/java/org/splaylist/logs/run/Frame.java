package org.splaylist.logs.run;

import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Line;

/** One call of the library's methods by another. Two calls from one line are two frames. */
public final class Frame {
  private final Hooks.Call call;
  private final @Nullable Frame outer;

  Frame(Hooks.Call call, @Nullable Frame outer) {
    this.call = call;
    this.outer = outer;
  }

  public String method() {
    return call.callee();
  }

  public Line caller() {
    return call.line();
  }

  /** Returns the caller's frame, unless the caller was called from outside the library. */
  public @Nullable Frame outer() {
    return outer;
  }
}
