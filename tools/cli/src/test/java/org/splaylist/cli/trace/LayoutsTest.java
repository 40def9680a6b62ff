package org.splaylist.cli.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.splaylist.cli.trace.Reading.assertReads;
import static org.splaylist.cli.trace.Reading.assertRefused;
import static org.splaylist.cli.trace.Reading.read;
import static org.splaylist.cli.trace.Reading.show;
import static org.splaylist.cli.trace.TraceOptions.NONE;
import static org.splaylist.cli.trace.TraceOptions.WHOLE_LINES;

import java.io.IOException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables, JSON, whole lines, comments, and the operations and names beyond the first five. */
class LayoutsTest {
  private static final String CACHE = "0,k1,17,213,4,get,0\n1,k2,17,9,4,set,60\n";

  private static TraceOptions columns(@Nullable String key, @Nullable String operation) {
    return new TraceOptions(false, key, operation, null, null);
  }

  /** With ' for a double quote. */
  private static String json(String text) {
    return text.replace('\'', '"');
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "put 5\nscan 5 20\npollFirst\nhigher 7\n",
        "SET 5\nScan 5 20\npoll_first\nhigherKey 7\n",
        "insert|5\nscan | 5 | 20\npollFirst|\n\"higher\"|\"7\"\n",
        "op,key\nput,5\nscan,5,20\npollFirst,\nhigher,7\n",
        "op,key,count\nput,5,\nscan,5,20\npollFirst,,\nhigher,7,\n",
        "op|key|count\nput|5\nscan|5|20\n||\npollFirst\nhigher|7\n",
        ",Limit,id,Key,type\n0,,a,5,put\n1,20,b,5,scan\n2,,c,,pollFirst\n3,,d,7,higher\n",
        "sep=;\n#time,ms;key;op;count\n1,5;5;put\n2,5;5;scan;20\n3;;pollFirst\n4;\"7\" ;higher\n",
        "key\tnote\top\tcount\n5\ta, b, c, d\tput\n5\t\tscan\t20\n\t\tpollFirst\n7\t\thigher\n",
        """
        {"op":"put","key":5}
        {"key":"5","count":20,"op":"scan"}
        {"op":"pollFirst"}
        {"x":[{}],"op":"higher","key":7}
        """,
        "#\n# my trace\n#-----\nput 5\n  #and then\nscan 5 20\npollFirst\nhigher 7\n"
      })
  void everyLayoutReadsTheSame(String text) throws IOException {
    assertEquals("Long: PUT 5|SCAN 5 20|POLL_FIRST|HIGHER 7", show(read(text)));
  }

  static Stream<Arguments> readings() {
    String header = "line 1: this is skipped as a header; columns are split at each ";
    String object = "line 1: this is JSON; the key is the field ";
    return Stream.of(
        arguments(
            "time,key\n1,17\n2,17",
            NONE,
            "Long: GET 17|GET 17",
            header + "comma; the key is column 2 ('key'), and without --op"),
        arguments(
            "key,op\n17,get",
            NONE,
            "Long: GET 17",
            header + "comma; the key is column 1 ('key'), and the operation column 2"),
        arguments("key,time\nset,17\n", NONE, "String: GET set", header),
        arguments("key,get,put\na,1,2\n", NONE, "String: GET a", header),
        arguments("id,type\n1,user\n", NONE, "Long: GET 1", header),
        arguments("time  url\n1 /a,b\n", NONE, "String: GET /a,b", header + "space"),
        arguments(
            "t,key\n1,\"a,\"\"b\"\nt,key\n",
            NONE,
            "String: GET a,\"b",
            header + "\nline 3: the header comes again"),
        arguments(
            "key,op\n1,\n", NONE, "Long: GET 1", header + "\nline 2: a row with no operation"),
        arguments("key,op\n1,frob\n", columns(null, "none"), "Long: GET 1", header),
        arguments(
            CACHE,
            columns("2", "6"),
            "String: GET k1|PUT k2",
            "line 1: columns are split at each comma; the key is column 2 ('k1'), and the operation column 6 ('get')"),
        arguments("when,what\n1,a\n", columns("2", null), "String: GET a", header),
        arguments("a,b,c\nx,del,z\n", columns("C", "b"), "String: REMOVE z", header),
        arguments("ann,set,id\n", columns("3", "2"), "String: PUT id", "line 1: columns"),
        arguments(
            "#a,1\n# b,2\n",
            columns("1", null),
            "String: GET #a",
            "line 1: columns\nline 2: '# b,2' is skipped"),
        arguments("5,get\n", columns(null, "2"), "Long: GET 5", "line 1: columns"),
        arguments(
            "get a\nset b 1\n",
            columns("2", "1"),
            "String: GET a|PUT b",
            "line 1: columns\nline 2: 3 columns where line 1 has 2"),
        arguments(
            "1 /a,b,c\n",
            new TraceOptions(false, "2", null, null, Separator.SPACE),
            "String: GET /a,b,c",
            "line 1: columns"),
        arguments("set a\ndelete a\nREAD a", NONE, "String: PUT a|REMOVE a|GET a", ""),
        arguments("set a\nget 1", NONE, "String: PUT a|GET 1", "line 1: 'a' is not an integer"),
        arguments(
            "set key\nget b",
            NONE,
            "String: PUT key|GET b",
            "line 1: 'set key' is read as an access"),
        arguments(
            "Search results\nb",
            NONE,
            "String: GET results|GET b",
            "line 1: 'Search results' is read as an access"),
        arguments(
            "add 1\nadd 2\nlower 3",
            NONE,
            "Long: PUT 1|PUT 2|LOWER 3",
            "line 1: 'add' is replayed as a put"),
        arguments("put|1\nget|1", NONE, "Long: PUT 1|GET 1", ""),
        arguments(
            "pollLast\n4\npollFirst\nput 1", NONE, "Long: POLL_LAST|GET 4|POLL_FIRST|PUT 1", ""),
        arguments(
            "id\n4\npollLast\nscan 1 2",
            NONE,
            "Long: GET 4|POLL_LAST|SCAN 1 2",
            "line 1: 'id' is skipped"),
        arguments("set a\npollFirst", NONE, "String: PUT a|POLL_FIRST", ""),
        arguments(
            "put 1\npollLast 1", NONE, "Long: PUT 1|POLL_LAST", "line 2: a poll takes no key"),
        arguments(
            "# my trace\n1\n2",
            NONE,
            "Long: GET 1|GET 2",
            "line 1: '# my trace' is skipped as a comment"),
        arguments(
            "/a?C=D;O=A\n\n# a \"b\nget\n",
            WHOLE_LINES,
            "String: GET /a?C=D;O=A|GET # a \"b|GET get",
            ""),
        arguments(json("{'key':1}\n{'key':2}"), NONE, "Long: GET 1|GET 2", object + "'key'"),
        arguments(
            json("{'id':9007199254740993}"), NONE, "Long: GET 9007199254740993", object + "'id'"),
        arguments(
            json("{'a':{'b':'\\u00e9'}}"),
            columns("a.b", null),
            "String: GET \u00e9",
            object + "'a.b'"),
        arguments(
            json("{'key':1}\n{'key':2,'op':'put'}"),
            NONE,
            "Long: GET 1|PUT 2",
            object + "\nline 2: this is JSON"));
  }

  @ParameterizedTest
  @MethodSource("readings")
  void everyJudgementIsNoted(String text, TraceOptions options, String expected, String notes)
      throws IOException {
    assertReads(read(text, options), expected, notes);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(CACHE, NONE, "line 1: ...1 '0', 2 'k1', 3 '17', ...7 '0'; ...--key 2 --op 6;"),
        arguments("when,what\n1,17\n", NONE, "line 2: ...1 'when', 2 'what'; ...--key 2;"),
        arguments("user_id,item_id,t\n1,2,3\n", NONE, "line 1: ...--key 1;"),
        arguments("/a?C=D;O=A\n", NONE, "line 1: ...--lines"),
        arguments(CACHE, columns("8", null), "--key '8' is not one of the columns: line 1 has"),
        arguments(CACHE, columns("0", null), "--key '0' is not one of the columns"),
        arguments(CACHE, columns("2", "op"), "--op 'op' is not one of the columns"),
        arguments(CACHE, columns(null, "6"), "no one column is headed as the key"),
        arguments(CACHE, columns("6", "6"), "one column cannot be key and operation"),
        arguments(CACHE, columns("2", "3"), "line 1: '17' is not get, put"),
        arguments("k,k\n1,2\n", columns("k", null), "--key 'k' is not one of the columns"),
        arguments("op,key\nget,a\nset,", NONE, "line 3: 'set' has no key"),
        arguments(",op,key\n,get,a\n,set,", NONE, "line 3: 'set' has no key"),
        arguments("time,key\n1,a\n2,", NONE, "line 3: this row has no key"),
        arguments("time,key,size\n1,a,b,9\n", NONE, "line 2: 4 columns where line 1 has 3"),
        arguments("time,key\n1,\"a\n2,b\"\n", NONE, "line 2: a quote is not closed"),
        arguments("key,op\n1,frob\n", NONE, "line 2: 'frob' is not get...--op none"),
        arguments("put|1\nfrob|2\n", NONE, "line 2: 'frob' is not get"),
        arguments("put|1\nset|\n", NONE, "line 2: 'set' has no key"),
        arguments("scan 1\n", NONE, "line 1: a scan has no count"),
        arguments("scan a\nget b\n", NONE, "line 1: a scan is scan KEY COUNT"),
        arguments("scan 1 0\n", NONE, "line 1: a scan's count is from 1 to 1,000,000, not '0'"),
        arguments("scan 1 1000001\n", NONE, "line 1: a scan's count"),
        arguments("op,key\npollFirst,\n", NONE, "the trace has no keys"),
        arguments("# only a comment\n", NONE, "the trace has no accesses"),
        arguments(json("{'a':1,'b':2}"), NONE, "line 1: no one field...['a', 'b']...--lines"),
        arguments(json("{'key':1}"), columns("k", null), "line 1: --key 'k' is not the name"),
        arguments(json("{'key':1}"), columns(null, "o"), "line 1: --op 'o' is not the name"),
        arguments(json("{'key':1}\n{'id':1}"), NONE, "line 2: this row has no key"),
        arguments(json("{'key':null}"), NONE, "line 1: this row has no key"),
        arguments(json("{'key':1,'key':2}"), NONE, "line 1: the field 'key' comes twice"),
        arguments(json("{'key':'\\u001b'}"), NONE, "line 1: the key has an escape"),
        arguments(json("{'key':'\\ud800'}"), NONE, "line 1: the key has an escape"),
        arguments(json("{'key':1}{'key':2}"), NONE, "line 1: this is not one whole JSON object"),
        arguments(json("{'key':1}\n{'key':"), NONE, "line 2: this is not one whole"),
        arguments(json("[{'key':1}]"), NONE, "line 1: this is not one whole"),
        arguments(json("[\n {\n 'key':1\n }\n]"), NONE, "line 1: this is not one whole"),
        arguments(json("{\n 'key': 1\n}"), NONE, "line 1: this is not one whole"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("refusals")
  void whatIsAmbiguousIsRefused(String text, TraceOptions options, String message) {
    assertRefused(message, () -> read(text, options));
  }

  @Test
  void aPollIsNoAccessToAKey() throws IOException {
    assertEquals(1.5, read("put 1\npollLast\n2\n3\n3\npollLast\n").entropy(), 1e-12);
  }
}
