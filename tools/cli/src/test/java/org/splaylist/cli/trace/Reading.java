package org.splaylist.cli.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.function.Executable;

/** Reads traces for tests, and shows what they mean. */
public final class Reading {
  private Reading() {}

  public static Trace<?> read(String text) throws IOException {
    return read(text, TraceOptions.NONE);
  }

  static Trace<?> read(String text, TraceOptions options) throws IOException {
    return TraceReader.read(stream(text), options, TraceLimits.DEFAULT);
  }

  static Trace<?> read(byte[] bytes) throws IOException {
    return read(new ByteArrayInputStream(bytes));
  }

  static Trace<?> read(InputStream in) throws IOException {
    return TraceReader.read(in, TraceOptions.NONE, TraceLimits.DEFAULT);
  }

  static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  /** Returns the type of the keys and the accesses, as in {@code Long: PUT 5|SCAN 5 2}. */
  public static String show(Trace<?> trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(
            i ->
                trace.operation(i)
                    + (trace.operation(i).hasKey() ? " " + trace.key(i) : "")
                    + (trace.scanCount(i) > 0 ? " " + trace.scanCount(i) : ""))
        .collect(Collectors.joining("|", trace.keyType() + ": ", ""));
  }

  /** The notes are given by how each starts, with a line end between two. */
  static void assertReads(Trace<?> trace, String expected, String notes) {
    assertEquals(expected, show(trace));
    assertEquals(notes.lines().count(), trace.notes().size(), trace.notes().toString());
    for (int i = 0; i < trace.notes().size(); i++) {
      assertTrue(
          trace.notes().get(i).startsWith(notes.lines().toList().get(i)), trace.notes().toString());
    }
  }

  /** The message is given by its start, and then by other parts of it, each after {@code ...}. */
  static void assertRefused(String parts, Executable reading) {
    String message = assertThrows(TraceException.class, reading).getMessage();
    String[] expected = parts.split("\\.\\.\\.", -1);
    assertTrue(message.startsWith(expected[0]), message);
    for (String part : expected) {
      assertTrue(message.contains(part), message);
    }
  }
}
