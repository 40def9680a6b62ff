package org.splaylist.cli;

import java.io.Console;
import java.io.PrintWriter;

/** One line on standard error that says how far the work is. Off a terminal it prints nothing. */
final class Progress implements AutoCloseable {
  private final PrintWriter err;
  private final boolean visible;
  private String shown = "";

  Progress(PrintWriter err, boolean visible) {
    this.err = err;
    this.visible = visible;
  }

  /** Java cannot ask about standard error alone, so the launcher does and passes the answer. */
  static boolean onTerminal() {
    String told = System.getProperty("splaylist.terminal");
    return told == null ? isTerminal() : Boolean.parseBoolean(told);
  }

  @SuppressWarnings("SystemConsoleNull") // It is null off a terminal, except on JDK 22 to 24.
  private static boolean isTerminal() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  void show(String activity, long done, long total) {
    show(activity + ": " + 100 * done / total + "%");
  }

  void show(String line) {
    if (visible && !line.equals(shown)) {
      err.print("\r" + " ".repeat(shown.length()) + "\r" + line);
      err.flush();
      shown = line;
    }
  }

  @Override
  public void close() {
    show("");
  }
}
