package org.splaylist.cli.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceReaderTest {
  private static final String CLEAN = "put 5\nget -7\nfloor 5\n";
  private static final String CLEAN_READ = "Long: PUT 5|GET -7|FLOOR 5";

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "put 5\n-7\nfloor 5",
        "put 5\r\nget -7\r\nfloor 5\r\n\032",
        "put 5\rget -7\rfloor 5\r",
        "\n\n  put   5  \n \t\nget\u00a0-7\n\ufefffloor 5\n\n",
        "PUT 5\nGet -7\nfLOOR 5\n",
        "put,5\nget, -7\nfloor ,5\n",
        "sep=;\nput;5;;\n;;;\n;-7;;\nfloor;5;;\n",
        "put\t5\nget\t\t-7\nfloor\t5\t\n",
        "op,key\nput,5\nget,-7\nfloor,5\n",
        "Vorgang;Schl\u00fcssel\nput;5\nget;-7\nfloor;5\n",
        "\"op\",\"key\"\n\"put\",\"5\"\n\"\",\"\"\n\"get\",\"-7\"\n\"floor\",\"5\"\n",
        "put +5\nget -007\nfloor +5\n"
      })
  void savedFormsReadAsTheCleanOne(String text) throws IOException {
    assertEquals(CLEAN_READ, show(read(text)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void everyUnicodeEncodingReadsWithOrWithoutMarkOrGzip(String encoding) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      byte[] bytes = (mark + "get \u00e9\n\ud83d\ude00\n").getBytes(Charset.forName(encoding));
      assertEquals("String: GET \u00e9|GET \ud83d\ude00", show(read(bytes)));
      assertEquals("String: GET \u00e9|GET \ud83d\ude00", show(read(gzip(bytes))));
    }
  }

  static Stream<Arguments> readings() {
    return Stream.of(
        arguments("pear\nPear\n", "String: GET pear|GET Pear", ""),
        arguments("get,New York \nput\ta,b\n", "String: GET New York|PUT a,b", ""),
        arguments("\"a b\"\nput \"c,\"\"d\"\"\"\n", "String: GET a b|PUT c,\"d\"", ""),
        arguments("get get\nremove put\n", "String: GET get|REMOVE put", ""),
        arguments("get key\nx\n", "String: GET key|GET x", ""),
        arguments("-9223372036854775808\n", "Long: GET -9223372036854775808", ""),
        arguments("product\n3\n4\n3\n", "Long: GET 3|GET 4|GET 3", "line 1: 'product' is skipped"),
        arguments("Product ID\n3\n", "Long: GET 3", "line 1: 'Product ID' is skipped"),
        arguments("\nuserId\nann\n", "String: GET ann", "line 2: 'userId' is skipped"),
        arguments("key\nx\nkey\n", "String: GET key|GET x|GET key", "line 1: 'key' comes again"),
        arguments("1\n2x\n", "String: GET 1|GET 2x", "line 2: '2x' is not an integer"),
        arguments("1.2E+11\n", "String: GET 1.2E+11", "line 1: '1.2E+11' is not an integer"),
        arguments("7\n8\n007\n9\n", "Long: GET 7|GET 8|GET 7|GET 9", "line 3: '007' is the same"),
        arguments(
            "1\n9223372036854775808\n",
            "BigInteger: GET 1|GET 9223372036854775808",
            "line 2: '9223372036854775808' does not fit"));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void everyJudgementIsNoted(String text, String expected, String note) throws IOException {
    Trace<?> trace = read(text);
    assertEquals(expected, show(trace));
    assertEquals(note.isEmpty() ? 0 : 1, trace.notes().size());
    assertTrue(String.join("", trace.notes()).startsWith(note), trace.notes().toString());
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments("", "the trace has no accesses"),
        arguments("\n,,\n", "the trace has no accesses"),
        arguments("op,key\n", "the trace has no accesses"),
        arguments("key\n", "the trace has no accesses"),
        arguments("1\r\n\r\ngte 2\r\n", "line 3: 'gte' is not get, put"),
        arguments("gte 2\nget 3\n", "line 1: 'gte' is not get, put"),
        arguments("gte pear\nget fig\n", "line 1: 'gte' is not get, put"),
        arguments("Paris\nNew York\n", "line 2: 'New' is not get, put"),
        arguments("1,234\n", "line 1: '1' is not get, put"),
        arguments("put 1 one\n", "line 1: 'one' follows the key"),
        arguments("get,1,234\n", "line 1: '234' follows the key"),
        arguments("5,get\n", "line 1: '5' stands before the operation"),
        arguments("1\nremove\n", "line 2: 'remove' has no key"),
        arguments("get,\"\"\n", "line 1: 'get' has no key"),
        arguments("\"get,5\"\n", "line 1: 'get,5' is in quotes"),
        arguments("get \"a\nb\"\n", "line 1: a quote is opened"),
        arguments("\"a\"b\n", "line 1: text follows a closing quote"),
        arguments("key\n1\nkey\n2\n", "line 3: 'key' looks like a header but comes twice"),
        arguments("12\n3\033[2J\n", "line 2: control character U+001B"),
        arguments("\0\0\0\0\0", "line 1: control character U+0000"),
        arguments("a\n".repeat(9000) + "caf\u00e9\n", "line 9001: bytes that are not UTF-8"),
        arguments("PK\3\4", "this is a zip archive"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void whatIsAmbiguousIsRefusedWithItsLine(String latin1, String message) {
    assertRefused(message, new ByteArrayInputStream(latin1.getBytes(ISO_8859_1)));
  }

  @Test
  void gzipCutAtAnyByteOrFollowedByJunkIsRefused() throws IOException {
    byte[] whole = gzip(CLEAN.getBytes(UTF_8));
    for (int length = 2; length < whole.length + 20; length++) {
      if (length != whole.length) {
        assertRefused("the gzip data", new ByteArrayInputStream(Arrays.copyOf(whole, length)));
      }
    }
  }

  @Test
  void gzipMembersThatArriveApartAreAllRead() throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(gzip("put 5\n".getBytes(UTF_8))),
            new ByteArrayInputStream(gzip("-7\nfloor 5\n".getBytes(UTF_8))));
    assertEquals(CLEAN_READ, show(TraceReader.read(pipe)));
  }

  @Test
  void endlessInputMeetsALimit() {
    assertRefused("line 1: more than 4,096 characters in a line", endless("x"));
    assertRefused("line 2000001: more than 2,000,000 blank lines", endless("\n"));
  }

  @Test
  void eachLimitAdmitsItsValueAndNoMore() throws IOException {
    TraceLimits limits = new TraceLimits(4, 3, 2, 14, 2, 6);
    assertEquals(3, TraceReader.read(stream("1234\n\n\n56\n56\n\n"), limits).size());
    for (String past :
        List.of("12345", "1\n1\n1\n1", "\n\n\n1", "1234\n1234\n1234\n", "1\n2\n3", "1234\n567")) {
      TraceException refusal =
          assertThrows(TraceException.class, () -> TraceReader.read(stream(past), limits));
      assertTrue(refusal.getMessage().endsWith("which is the limit"), past);
    }
  }

  @Test
  void keysThatAreNeverWrittenAreLoadedFirst() throws IOException {
    Trace<?> trace = read("1\n2\nput 2\nremove 3\nfloor 4\n1\n1\n1\n");
    assertEquals(List.of(1L, 4L), trace.keysOnlyRead());
    assertEquals(1.75, trace.entropy(), 1e-12);
  }

  private static void assertRefused(String start, InputStream in) {
    String message = assertThrows(TraceException.class, () -> TraceReader.read(in)).getMessage();
    assertTrue(message.startsWith(start), message);
  }

  private static InputStream endless(String character) {
    return new InputStream() {
      @Override
      public int read() {
        return character.charAt(0);
      }

      @Override
      public int read(byte[] buffer, int offset, int length) {
        Arrays.fill(buffer, offset, offset + length, (byte) read());
        return length;
      }
    };
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static Trace<?> read(String text) throws IOException {
    return TraceReader.read(stream(text));
  }

  private static Trace<?> read(byte[] bytes) throws IOException {
    return TraceReader.read(new ByteArrayInputStream(bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }

  private static String show(Trace<?> trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(access -> trace.operation(access) + " " + trace.key(access))
        .collect(Collectors.joining("|", trace.keyType() + ": ", ""));
  }
}
