package org.splaylist.logs.bytecode;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What instrumented code calls. One thread runs at a time, so the listener needs no lock. */
public final class Hooks {
  /** Hears of every access, shared or not. */
  public interface Listener {
    void before(Site site, @Nullable Object[] operands);

    /** The access has been made, and no other since {@link #before}. */
    void after(@Nullable Object result);

    /** One method of the library calls another. */
    void call(Call call);

    /** The latest such call that is under way returns. */
    default void returned() {}

    /** An exception has ended the calls that the method of this line had under way. */
    default void caught(Line line) {}

    /** A loop goes round. */
    void loop();

    /** The library asks for memory, which it does not get if this throws. */
    default void allocation(Line line) {}
  }

  public record Call(Line line, String callee) {}

  private static final List<Object> CONSTANTS = new CopyOnWriteArrayList<>();

  private static @Nullable Listener listener;

  private Hooks() {}

  /** Returns the number by which instrumented code names a site, a call or a line. */
  static synchronized int register(Object constant) {
    CONSTANTS.add(constant);
    return CONSTANTS.size() - 1;
  }

  /** With no listener, the library runs as if it were not instrumented. */
  public static void listen(@Nullable Listener newListener) {
    listener = newListener;
  }

  public static void before(@Nullable Object[] operands, int site) {
    if (listener != null) {
      listener.before((Site) CONSTANTS.get(site), operands);
    }
  }

  public static void after(@Nullable Object result) {
    if (listener != null) {
      listener.after(result);
    }
  }

  public static void call(int call) {
    if (listener != null) {
      listener.call((Call) CONSTANTS.get(call));
    }
  }

  public static void returned() {
    if (listener != null) {
      listener.returned();
    }
  }

  public static void caught(int line) {
    if (listener != null) {
      listener.caught((Line) CONSTANTS.get(line));
    }
  }

  public static void allocation(int line) {
    if (listener != null) {
      listener.allocation((Line) CONSTANTS.get(line));
    }
  }

  public static void loop() {
    if (listener != null) {
      listener.loop();
    }
  }
}
