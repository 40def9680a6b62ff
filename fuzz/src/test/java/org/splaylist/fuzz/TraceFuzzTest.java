package org.splaylist.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.google.gson.JsonObject;
import edu.berkeley.cs.jqf.fuzz.Fuzz;
import edu.berkeley.cs.jqf.fuzz.JQF;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.runner.RunWith;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceException;
import org.splaylist.cli.trace.TraceLimits;
import org.splaylist.cli.trace.TraceOptions;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.specs.invariants.Violation;

/**
 * JQF's target for the trace parser. Any bytes are refused with a message, or give a trace within
 * the limits that reads the same when it is saved again in other forms.
 */
@RunWith(JQF.class)
public class TraceFuzzTest {
  static final String CORPUS = "corpus/traces";

  /** Small enough for a short input to reach each. */
  static final TraceLimits LIMITS = new TraceLimits(64, 40, 4, 1000, 20, 200);

  private static final int MAX_BYTES = 2000;
  private static final List<TraceOptions> OPTIONS =
      List.of(
          TraceOptions.NONE,
          TraceOptions.WHOLE_LINES,
          new TraceOptions(false, "2", "1", "3", null));

  /** A poll's key is null, and only a scan's count is not 0. */
  private record Access(Operation operation, @Nullable Object key, int count) {
    String name() {
      return operation.name().toLowerCase(Locale.ROOT);
    }

    String row(String separator) {
      String quoted = key == null ? "" : '"' + key.toString().replace("\"", "\"\"") + '"';
      return name() + separator + quoted + (count == 0 ? "" : separator + count);
    }

    String json() {
      JsonObject object = new JsonObject();
      object.addProperty("key", key == null ? null : key.toString());
      object.addProperty("count", count);
      object.addProperty("op", name());
      return object.toString();
    }
  }

  @Fuzz(repro = CORPUS)
  public void fuzz(InputStream input) throws IOException {
    byte[] bytes = FuzzInput.read(input, MAX_BYTES);
    try {
      for (TraceOptions options : OPTIONS) {
        check(bytes, options);
      }
    } catch (AssertionError | IOException | RuntimeException failure) {
      String shown = "The input: " + HexFormat.ofDelimiter(" ").formatHex(bytes) + "\n";
      throw new Violation(failure, shown + FuzzInput.howToRepeat(TraceFuzzTest.class, CORPUS));
    }
  }

  private static void check(byte[] bytes, TraceOptions options) throws IOException {
    Trace<?> trace;
    try {
      trace = TraceReader.read(new ByteArrayInputStream(bytes), options, LIMITS);
    } catch (TraceException refusal) {
      assertPrintable(refusal.getMessage());
      return;
    }
    trace.notes().forEach(TraceFuzzTest::assertPrintable);
    assertTrue(trace.size() >= 1 && trace.size() <= LIMITS.accesses());
    assertTrue(trace.keys().size() <= LIMITS.keys());
    assertEquals("keys are distinct", trace.keys().size(), Set.copyOf(trace.keys()).size());
    assertTrue("each key is accessed", IntStream.of(trace.accessCounts()).allMatch(n -> n > 0));

    List<Access> accesses = accesses(trace);
    String plain = save(accesses, "", access -> access.row(" "), "\n");
    assertEquals(accesses, read(gzip(plain.getBytes(UTF_8))));
    String excel = save(accesses, "\ufeffop;key", access -> access.row(";"), "\r\n\r\n");
    assertEquals(accesses, read(excel.getBytes(UTF_8)));
    String table = save(accesses, "t\top\tkey\tcount", access -> "0\t" + access.row("\t"), "\r\n");
    assertEquals(accesses, read(table.getBytes(UTF_16)));
    assertEquals(accesses, read(save(accesses, "# a comment", Access::json, "\n").getBytes(UTF_8)));
  }

  private static void assertPrintable(String message) {
    assertFalse("a message is blank", message.isBlank());
    assertFalse(
        "a message has a control character: " + message,
        message.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t'));
  }

  private static List<Access> accesses(Trace<?> trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(
            i ->
                new Access(
                    trace.operation(i),
                    trace.operation(i).hasKey() ? trace.key(i) : null,
                    trace.scanCount(i)))
        .toList();
  }

  private static List<Access> read(byte[] bytes) throws IOException {
    return accesses(
        TraceReader.read(new ByteArrayInputStream(bytes), TraceOptions.NONE, TraceLimits.DEFAULT));
  }

  private static String save(
      List<Access> accesses, String first, Function<Access, String> row, String lineEnd) {
    return accesses.stream()
        .map(row)
        .collect(Collectors.joining(lineEnd, first + lineEnd, lineEnd));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
