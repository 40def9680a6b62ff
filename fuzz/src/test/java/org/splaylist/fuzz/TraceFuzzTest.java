package org.splaylist.fuzz;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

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
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.runner.RunWith;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceException;
import org.splaylist.cli.trace.TraceLimits;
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

  @Fuzz(repro = CORPUS)
  public void fuzz(InputStream input) throws IOException {
    byte[] bytes = FuzzInput.read(input, MAX_BYTES);
    try {
      check(bytes);
    } catch (AssertionError | IOException | RuntimeException failure) {
      String shown = "The input: " + HexFormat.ofDelimiter(" ").formatHex(bytes) + "\n";
      throw new Violation(failure, shown + FuzzInput.howToRepeat(TraceFuzzTest.class, CORPUS));
    }
  }

  private static void check(byte[] bytes) throws IOException {
    Trace<?> trace;
    try {
      trace = TraceReader.read(new ByteArrayInputStream(bytes), LIMITS);
    } catch (TraceException refusal) {
      assertPrintable(refusal.getMessage());
      return;
    }
    trace.notes().forEach(TraceFuzzTest::assertPrintable);
    assertTrue(trace.size() >= 1 && trace.size() <= LIMITS.accesses());
    assertTrue(trace.keys().size() <= LIMITS.keys());
    assertEquals("keys are distinct", trace.keys().size(), Set.copyOf(trace.keys()).size());
    assertTrue("each key is accessed", IntStream.of(trace.accessCounts()).allMatch(n -> n > 0));

    List<Map.Entry<Operation, Object>> accesses = accesses(trace);
    String clean = save(accesses, " ", "\n");
    assertEquals(accesses, read(clean.getBytes(UTF_8)));
    assertEquals(accesses, read(gzip(clean.getBytes(UTF_8))));
    assertEquals(accesses, read(("\ufeff" + save(accesses, ";", "\r\n\r\n")).getBytes(UTF_8)));
    assertEquals(accesses, read(("op\tkey\r\n" + save(accesses, "\t", "\r\n")).getBytes(UTF_16)));
  }

  private static void assertPrintable(String message) {
    assertFalse("a message is blank", message.isBlank());
    assertFalse(
        "a message has a control character: " + message,
        message.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t'));
  }

  private static List<Map.Entry<Operation, Object>> accesses(Trace<?> trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(i -> Map.<Operation, Object>entry(trace.operation(i), trace.key(i)))
        .toList();
  }

  private static List<Map.Entry<Operation, Object>> read(byte[] bytes) throws IOException {
    return accesses(TraceReader.read(new ByteArrayInputStream(bytes)));
  }

  private static String save(
      List<Map.Entry<Operation, Object>> accesses, String separator, String lineEnd) {
    return accesses.stream()
        .map(
            access ->
                "%s%s\"%s\"%s"
                    .formatted(
                        access.getKey().name().toLowerCase(Locale.ROOT),
                        separator,
                        access.getValue().toString().replace("\"", "\"\""),
                        lineEnd))
        .collect(Collectors.joining());
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
