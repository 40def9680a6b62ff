package org.splaylist.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.cli.trace.Reading;
import org.splaylist.cli.trace.Trace;

/** Traces are written with a slash for the end of a line. */
class PlanTest {
  private static final String NEVER_WRITTEN = " that the trace reads and never writes";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1/2/1 | NATURAL | 1 2 |",
        "1/2/put 2/remove 3 | NATURAL | 1 | loaded first: 1 key" + NEVER_WRITTEN,
        "put 0/put 100/floor 250 | NATURAL | '' | loaded first: 0 keys"
            + NEVER_WRITTEN
            + "; not loaded: 1 key that only navigation asks for, since the trace fills the map itself",
        "put 0/higher 1/1/scan 2 5/lower 3/pollFirst | NATURAL | 1 | loaded first: 1 key"
            + NEVER_WRITTEN
            + "; not loaded: 2 keys that only navigation asks for, since the trace fills the map itself",
        "floor 1/2/remove 3 | NATURAL | 1 2 | loaded first: 2 keys"
            + NEVER_WRITTEN
            + "; among them 1 key that only navigation asks for, since the trace has no put",
        "put A/a/B/b | NATURAL | B a b | loaded first: 3 keys" + NEVER_WRITTEN,
        "put A/a/B/b | CASE_INSENSITIVE | B | loaded first: 1 key" + NEVER_WRITTEN
      })
  void whatIsLoadedFirst(String trace, Order order, String loaded, String note) throws IOException {
    Plan<?> plan = plan(trace, order);
    assertEquals(
        loaded,
        plan.loaded().stream().map(Object::toString).sorted().collect(Collectors.joining(" ")));
    assertEquals(note == null ? List.of() : List.of(note), plan.notes());
  }

  @ParameterizedTest
  @CsvSource({
    "NATURAL, '[c, a, c, c, D=true, e=true]'",
    "OPAQUE, '[c, a, c, c, D=true, e=true]'",
    "REVERSE, '[a, c, D, D, e=true, D=true]'",
    "CASE_INSENSITIVE, '[c, a, c, c, a=true, e=true]'"
  })
  void bothMapsAnswerInTheOrder(Order order, String answers) throws IOException {
    Plan<?> plan =
        plan(
            "put a/put c/put D/put e/ceiling b/floor b/higher a/scan a 2/pollFirst/pollLast",
            order);
    for (Contender contender : Contender.values()) {
      assertEquals(answers, answersAfterThePuts(contender, plan).toString());
    }
  }

  private static <K extends Comparable<K>> List<String> answersAfterThePuts(
      Contender contender, Plan<K> plan) {
    NavigableMap<K, Boolean> map = contender.load(plan);
    Trace<K> trace = plan.trace();
    return IntStream.range(0, trace.size())
        .mapToObj(i -> Contender.apply(map, trace.operation(i), trace.key(i), trace.scanCount(i)))
        .map(String::valueOf)
        .toList()
        .subList(4, trace.size());
  }

  private static Plan<?> plan(String trace, Order order) throws IOException {
    return Plan.of(Reading.read(trace.replace('/', '\n')), order);
  }
}
