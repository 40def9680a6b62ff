package org.splaylist.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Ends the command with a message for its user, and no stack trace. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int exitCode;

  private Failure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  static Failure badInput(String message) {
    return new Failure(Main.BAD_INPUT, Terminal.line(message));
  }

  static Failure unfinished(String message) {
    return new Failure(Main.UNFINISHED, Terminal.line(message));
  }

  /** Quotes, below the message, what another process printed. */
  static Failure unfinished(String message, String output) {
    return new Failure(
        Main.UNFINISHED, Terminal.line(message) + System.lineSeparator() + Terminal.lines(output));
  }

  /** Says what went wrong with a file, where the JDK's message is only the file's name. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }

  int exitCode() {
    return exitCode;
  }
}
