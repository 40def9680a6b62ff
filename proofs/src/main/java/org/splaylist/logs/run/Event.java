package org.splaylist.logs.run;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Site.Effect;

/** A line of the log. */
public sealed interface Event {
  int thread();

  record Call(int thread, String request) implements Event {}

  record Return(int thread, String answer) implements Event {}

  /**
   * The access that follows lets other threads reach an object.
   *
   * @param fields its mutable fields at that moment
   */
  record Shared(int thread, Object object, Map<String, @Nullable Object> fields) implements Event {}

  /**
   * One access to shared memory.
   *
   * @param member a field as {@code Class.name}, an element as {@code [index]}, or a method
   * @param expected what a compare-and-set expects
   * @param value what is read, or written, or to be set; or what an update returns
   * @param succeeded false only for a compare-and-set that failed
   * @param frame the call in which it is made, unless that came from outside the library
   */
  record Access(
      int thread,
      Effect effect,
      Object target,
      String member,
      @Nullable Object expected,
      @Nullable Object value,
      boolean succeeded,
      Point point,
      @Nullable Frame frame)
      implements Event {

    /** Returns whether it left {@link #value} in its place. */
    public boolean stores() {
      return succeeded && (effect == Effect.WRITE || effect == Effect.COMPARE_AND_SET);
    }
  }
}
