package org.splaylist.cli.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.splaylist.cli.trace.Reading.assertReads;
import static org.splaylist.cli.trace.Reading.assertRefused;
import static org.splaylist.cli.trace.Reading.read;
import static org.splaylist.cli.trace.Reading.show;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Trace format 1 is a promise: what a sample here is read as must never change. */
class FormatOneTest {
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
      assertEquals(
          "String: GET \u00e9|GET \ud83d\ude00",
          show(read(DecompressionTest.Packer.GZIP.pack(bytes))));
    }
  }

  static Stream<Arguments> readings() {
    return Stream.of(
        arguments("pear\nPear\n", "String: GET pear|GET Pear", ""),
        arguments("get,New York \nput\ta,b\n", "String: GET New York|PUT a,b", ""),
        arguments("\"a b\"\nput \"c,\"\"d\"\"\"\n", "String: GET a b|PUT c,\"d\"", ""),
        arguments("get get\nremove put\n", "String: GET get|REMOVE put", ""),
        arguments("get key\nx\n", "String: GET key|GET x", ""),
        arguments("a\nset\nread\npoll\n", "String: GET a|GET set|GET read|GET poll", ""),
        arguments("a\nset,\nscan,\n", "String: GET a|GET set|GET scan", ""),
        arguments("op,key\nput,a\n,set\n", "String: PUT a|GET set", "line 1: 'op key' is skipped"),
        arguments(
            "op,key\n5\nput 6\n", "Long: GET 5|PUT 6", "line 1: 'op key'\nline 2: '5' is read"),
        arguments("put a\nset\n", "String: PUT a|GET set", "line 2: 'set' is read as one key"),
        arguments("a\npollLast\n", "String: GET a|GET pollLast", "line 2: 'pollLast' is read as"),
        arguments("put a\nget pollLast\n", "String: PUT a|GET pollLast", ""),
        arguments("Method Name\nset\n", "String: GET set", "line 1: 'Method Name' is skipped"),
        arguments("Lookup ID\n3\nput 4\n", "Long: GET 3|PUT 4", "line 1: 'Lookup ID' is skipped"),
        arguments("Search Key\nfig\n", "String: GET fig", "line 1: 'Search Key' is skipped"),
        arguments("Write Offset\n3\n", "Long: GET 3", "line 1: 'Write Offset' is skipped"),
        arguments("time,key\nput,3\n", "Long: PUT 3", "line 1: 'time key' is skipped"),
        arguments("name,arg\nput,3\n", "Long: PUT 3", "line 1: 'name arg' is skipped"),
        arguments("#key\n3\n", "Long: GET 3", "line 1: '#key' is skipped"),
        arguments("#fff\n#\n", "String: GET #fff|GET #", "line 1: '#fff' is read as one key"),
        arguments("u|1\nset|2\n", "String: GET u|1|GET set|2", "line 1: 'u|1' is read as one key"),
        arguments("get |a\nput,b|c\n", "String: GET |a|PUT b|c", ""),
        arguments("\"read me\"\n", "String: GET read me", "line 1: 'read me' is read as one key"),
        arguments("set:1\n", "String: GET set:1", "line 1: 'set:1' is read as one key"),
        arguments("{user1}.name\n{\n[\n", "String: GET {user1}.name|GET {|GET [", ""),
        arguments("{\n{\n", "String: GET {|GET {", ""),
        arguments("BZh91\n", "String: GET BZh91", ""),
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
    assertReads(read(text), expected, note);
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
        arguments("\0\0\0\0\0", "this is a binary file"),
        arguments("a\n".repeat(9000) + "caf\u00e9\n", "line 9001: bytes that are not UTF-8"),
        arguments("PK\3\4", "this is a zip archive"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refusals")
  void whatIsAmbiguousIsRefusedWithItsLine(String latin1, String message) {
    assertRefused(message, () -> read(latin1.getBytes(ISO_8859_1)));
  }
}
