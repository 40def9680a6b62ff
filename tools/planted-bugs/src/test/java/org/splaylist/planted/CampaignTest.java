package org.splaylist.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run does, and what it records, with scripted tools. */
class CampaignTest implements Campaign.Bench {
  private static final List<Bug> BUGS =
      Stream.of("a", "b|c").<Bug>map(name -> new Bug.Patch(name, Path.of(name), false)).toList();

  private final Map<String, Verdict> script = new HashMap<>();
  private final List<String> runs = new ArrayList<>();
  private Map<String, String> arguments = Map.of();
  private Results results;
  private String page = "";

  @Override
  public Verdict run(Tool tool, Bug bug) {
    return play(tool + " " + bug.name());
  }

  @Override
  public Verdict runWithNoBug(Tool tool) {
    return play(tool.toString());
  }

  private Verdict play(String run) {
    runs.add(run);
    return script.getOrDefault(run, Verdict.MISSED);
  }

  @Override
  public void save() {
    page = results.page();
  }

  /** Starts from the page alone, as a new process would. Returns the faults. */
  private List<String> command(String line) throws IOException, InterruptedException {
    runs.clear();
    results = new Results(BUGS, arguments, page);
    Options options = new Options(line.split(" ", -1));
    List<Row> chosen = options.choose(results.rows());
    List<String> faults = new ArrayList<>(new Campaign(options, this).run(chosen));
    faults.addAll(results.faults(chosen));
    return faults;
  }

  @Test
  void aRunStopsAtTheFirstCatchAndTheNextResumes() throws IOException, InterruptedException {
    script.put("scans a", Verdict.CAUGHT);
    assertEquals(List.of("b|c is neither caught nor argued harmless"), command("--tools scans"));
    assertEquals(List.of("scans a", "scans", "scans b|c"), runs);

    script.put("soak b|c", Verdict.CAUGHT);
    assertEquals(List.of(), command("--tools scans,soak,jqf"));
    assertEquals(List.of("soak b|c", "soak"), runs);
    assertTrue(page.contains("| `b\\|c` | soak | scans |  |"), page);
    assertTrue(page.contains("| **Caught** | 0 | 2 |"), page);

    command("--again --all-tools --tools scans,soak --shard 0/2");
    assertEquals(List.of("scans a", "scans", "soak a"), runs);
  }

  @Test
  void aToolThatFailsWithNoBugCatchesNothing() throws IOException, InterruptedException {
    script.putAll(Map.of("soak a", Verdict.CAUGHT, "soak", Verdict.CAUGHT));
    assertTrue(command("--tools soak").get(0).contains("does not pass with no bug"));
    assertTrue(results.rows().stream().noneMatch(Row::isCaught));
  }

  @Test
  void aHangFailsTheRunAndIsTriedAgain() throws IOException, InterruptedException {
    arguments = Map.of("a", "why");
    script.put("soak a", Verdict.HANG);
    assertEquals(List.of("soak on a: hang"), command("--tools soak a"));
    script.clear();
    assertEquals(List.of(), command("--tools soak a"));
    assertEquals(List.of("soak a"), runs);
  }

  @Test
  void anArgumentAboutACaughtOrUnknownBugIsAFault() throws IOException, InterruptedException {
    arguments = Map.of("a", "why", "gone", "why");
    script.put("soak a", Verdict.CAUGHT);
    assertEquals(
        List.of("a is argued harmless, but is caught", "gone is argued harmless, but is no bug"),
        command("--tools soak a").stream().sorted().toList());
  }

  @Test
  void aChangeOfPolicyMayBeCaught() throws IOException, InterruptedException {
    arguments = Map.of("a", Arguments.POLICY);
    script.put("soak a", Verdict.CAUGHT);
    assertEquals(List.of(), command("--tools soak a"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--tools", "--tools x", "--shard 2/2", "--shard 1", "--what", "nothing"})
  void badArgumentsAreRefused(String line) {
    assertThrows(IllegalArgumentException.class, () -> command(line));
  }
}
