package org.splaylist.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.cli.trace.Reading;
import org.splaylist.specs.lockstep.Lockstep;

class ReplayTest {
  @TempDir Path folder;

  @Test
  void aSmallMapIsCheckedAfterEveryStep() {
    String trace = "remove 2\n1\nget 3\nceiling 2\nremove 2\n1\n1\n1\n";
    Finished run = Finished.inThisJvm(trace, "replay", "-", "--seconds=0", "--json").expect(0);
    assertEquals(
        JsonParser.parseString(
            "{name: 'standard input', accesses: 8, writes: 2, keys: 3, keysLoadedFirst: 2,"
                + " keyType: 'Long', order: 'natural', notes: []}"),
        withoutEntropy(run.json("trace")));
    assertEquals(
        JsonParser.parseString("{steps: 10, invariantChecks: 10, violation: null}"),
        run.json("check"));
    assertEquals(625_000, run.json("comparisons.passes").getAsInt());
    assertTrue(run.json("throughput").isJsonNull());
    assertEquals("", run.err());
  }

  @Test
  void aLargeMapIsCheckedAtIntervalsAndLearnsItsHotKey() {
    String keys = IntStream.range(0, 300).mapToObj(i -> i + "\n").collect(Collectors.joining());
    Finished run =
        Finished.inThisJvm(keys + "7\n".repeat(9700), "replay", "-", "--seconds=0", "--json")
            .expect(0);
    // Steps 1 to 64, 128, 256, 512, then 32 more at intervals of 300, and the last.
    assertEquals(64 + 3 + 32 + 1, run.json("check.invariantChecks").getAsInt());
    assertTrue(run.json("comparisons.splayList.settled").getAsDouble() < 3, run.out());
  }

  @Test
  void aTraceThatNeverReadsHasNoComparisons() {
    String out = Finished.inThisJvm("remove 1", "replay", "-", "--seconds=0").expect(0).out();
    assertTrue(out.contains("1 access, 1 write among them"), out);
    assertFalse(out.contains("Comparisons"), out);
    assertTrue(out.strip().endsWith("No violation. Not timed."), out);
  }

  @Test
  void aWrongAnswerExitsWithOneAndIsNotTimed() throws IOException {
    Path page = folder.resolve("out.html");
    LockstepCheck haunted = tamperedWith(lockstep -> plant(lockstep, 5L));
    Finished run =
        Finished.inThisJvm(haunted, "remove 5", "replay", "-", "--json", "--report=" + page)
            .expect(1);
    assertEquals("SAME_RESULT", run.json("check.violation.invariant").getAsString());
    assertEquals("access 1, remove(5)", run.json("check.violation.where").getAsString());
    assertTrue(run.json("throughput").isJsonNull());
    assertTrue(Files.readString(page).contains("VIOLATION"));
  }

  @Test
  void aScanIsCheckedPastItsFirstEntry() {
    LockstepCheck haunted = tamperedWith(lockstep -> plant(lockstep, 5L));
    String out = Finished.inThisJvm(haunted, "scan 1 3\nput 1", "replay", "-").expect(1).out();
    assertTrue(out.contains("access 1, scan(1, 3)") && out.contains("a scan differs"), out);
  }

  @ParameterizedTest
  @EnumSource(Order.class)
  void everyOperationAgreesWithTheModelInEveryOrder(Order order) throws IOException {
    List<String> forms =
        List.of(
            "put K",
            "put K",
            "put K",
            "put K",
            "put K",
            "put K",
            "K",
            "remove K",
            "floor K",
            "ceiling K",
            "lower K",
            "higher K",
            "scan K 40",
            "scan K 1",
            "pollFirst",
            "pollLast");
    Random random = new Random(1);
    StringBuilder trace = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      String key = (random.nextBoolean() ? "k" : "K") + random.nextInt(1 + random.nextInt(2000));
      trace.append(forms.get(random.nextInt(forms.size())).replace("K", key)).append('\n');
    }
    Plan<?> plan = Plan.of(Reading.read(trace.toString()), order);
    LockstepCheck.Result result =
        new LockstepCheck().run(plan, new Progress(new PrintWriter(Writer.nullWriter()), false));
    assertEquals(null, result.violation());
    assertEquals(10_000 + plan.loaded().size(), result.steps());
  }

  @Test
  void integersHaveNoLetterCase() {
    Finished.inThisJvm("1", "replay", "-", "--order=case-insensitive")
        .expectError(2, "is for strings");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void controlCharactersInANameDoNotReachTheTerminal() throws IOException {
    String name = folder + "/a\033[2J\n\r\177b";
    String shown = "a\\u001b[2J\\u000a\\u000d\\u007fb";
    Finished.inThisJvm("", "replay", name).expectError(2, shown + ": no such file");
    Finished.inThisJvm("", "replay", "-", name).expectError(2, shown);
    Finished.inThisJvm("", "replay", "--report", name + "/c").expectError(2, shown);

    Files.writeString(Path.of(name), "remove 1");
    String out = Finished.inThisJvm("", "replay", name, "--seconds=0").expect(0).out();
    assertTrue(out.contains(shown), out);
    Finished json = Finished.inThisJvm("", "replay", name, "--seconds=0", "--json").expect(0);
    assertEquals(name, json.json("trace.name").getAsString());
    assertFalse(json.out().contains("\177"));
    assertEquals(
        "\\u009b\\u202e\u00e9", Terminal.line("\u009b" + Character.toString(0x202e) + "\u00e9"));
  }

  @Test
  void aBrokenInvariantBehindRightAnswersExitsWithOne() {
    LockstepCheck locked = tamperedWith(lockstep -> lockstep.probe().holdHead());
    String out = Finished.inThisJvm(locked, "remove 5", "replay", "-").expect(1).out();
    assertTrue(out.contains("1 step agreed") && out.contains("0 checks"), out);
    assertTrue(out.strip().endsWith("VIOLATION: the map failed a check."), out);
  }

  @Test
  void anExceptionIsAViolationOnlyIfTheMapThrewIt() {
    LockstepCheck mixed = tamperedWith(lockstep -> plant(lockstep, "not a number"));
    String out = Finished.inThisJvm(mixed, "5", "replay", "-").expect(1).out();
    assertTrue(out.contains("the map threw java.lang.ClassCastException"), out);

    LockstepCheck crashing =
        tamperedWith(
            lockstep -> {
              throw new StackOverflowError();
            });
    Finished.inThisJvm(crashing, "5", "replay", "-").expectError(3, "the command itself failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--help=x | Invalid value",
        "repaly | Did you mean: splaylist replay?",
        "replay --thread 2 | Unknown option",
        "replay a b | Unmatched argument",
        "replay --threads two | is not an int",
        "replay --threads 0 | --threads must be from 1 to 1024",
        "replay --seconds NaN | --seconds must be from 0",
        "replay --workload 99-0 | unknown workload",
        "replay - --workload zipf | not both",
        "replay - --lines --key 1 | not both",
        "replay --key 1 | need a FILE",
        "replay - --separator colon | --separator must be",
        "replay --order random | case-insensitive",
        "replay - | standard input: the trace has no accesses",
        "replay @absent | @absent: no such file",
        "replay src | src: ",
        "replay --report src | it is a folder",
        "replay --report absent/out.html | its folder does not exist"
      })
  void badInputExitsWithTwo(String arguments, String message) {
    Finished.inThisJvm("", arguments.split(" ", -1)).expectError(2, message);
  }

  @Test
  void aSubcommandIsRequired() {
    Finished.inThisJvm("").expectError(2, "Missing required subcommand");
  }

  @Test
  void aReportNeverReplacesATrace() throws IOException {
    Path trace = Files.writeString(folder.resolve("trace.txt"), "1\n");
    Finished.inThisJvm("", "replay", "--report", trace.toString()).expectError(2, "not an HTML");
    assertEquals("1\n", Files.readString(trace));
  }

  @Test
  void hostileKeysReachTheReportOnlyAsData() throws IOException {
    List<String> keys =
        List.of("</script><script>alert(1)</script>", "<!--<img/src=x>", "/*{script}*/$1\\&amp;");
    Path file = Files.writeString(folder.resolve("out.html"), "<!DOCTYPE html>an old report");
    // Only a key with a node is shown, and only a map of several leaves gives its hot keys nodes.
    String cold = IntStream.range(0, 200).mapToObj(i -> i + "\n").collect(Collectors.joining());
    String hot = keys.stream().map(key -> '"' + key + "\"\n").collect(Collectors.joining());
    Finished.inThisJvm(cold + hot.repeat(1000), "replay", "-", "--seconds=0", "--report=" + file)
        .expect(0);

    String page = Files.readString(file);
    int start = page.indexOf('>', page.indexOf("<script id=\"data\"")) + 1;
    JsonElement data = JsonParser.parseString(page.substring(start, page.indexOf('<', start)));
    JsonElement picture = data.getAsJsonObject().getAsJsonObject("adaptation").get("picture");
    assertEquals(
        Set.copyOf(keys),
        picture.getAsJsonObject().getAsJsonArray("towers").asList().stream()
            .map(tower -> tower.getAsJsonObject().get("key").getAsString())
            .filter(key -> !key.matches("[0-9]+"))
            .collect(Collectors.toSet()));
    assertEquals(4, page.split("</script>", -1).length);
    assertTrue(page.contains("default-src 'none'"));
  }

  private static JsonElement withoutEntropy(JsonElement facts) {
    assertEquals(1.4056, facts.getAsJsonObject().remove("entropyBits").getAsDouble(), 1e-4);
    return facts;
  }

  /** Returns the real check, of a real map that something was done to behind the check's back. */
  private static LockstepCheck tamperedWith(Consumer<Lockstep<?>> tampering) {
    return new LockstepCheck() {
      @Override
      <K> Lockstep<K> newLockstep(@Nullable Comparator<K> order) {
        Lockstep<K> lockstep = super.newLockstep(order);
        tampering.accept(lockstep);
        return lockstep;
      }
    };
  }

  @SuppressWarnings("unchecked") // A key of the wrong class is one of the planted faults.
  private static <K> void plant(Lockstep<K> lockstep, Object key) {
    lockstep.probe().map().put((K) key, 0L);
  }
}
