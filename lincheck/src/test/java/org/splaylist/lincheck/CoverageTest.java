package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.splaylist.support.Tier;

/** The concurrent checkers alone reach each shared access and each retry that is not listed. */
class CoverageTest {
  private static final Path LISTED = Path.of("unreached.txt");

  private static final List<Class<?>> CHECKERS =
      List.of(
          InterruptionsTest.class,
          OvertakenScanTest.class,
          SoakTest.class,
          StressTest.class,
          SweepModelCheckingTest.class,
          ModelCheckingTest.class);

  @Test
  void whatNoCheckerReachesIsExactlyWhatIsListed() throws Exception {
    Tier tier = Tier.current();
    assumeTrue(tier.nightly() && tier.owns(0), "it runs every checker again, so only at night");
    MarkedLibrary library =
        new MarkedLibrary(Files.createTempDirectory(Path.of("target"), "coverage"));
    for (Class<?> checker : CHECKERS) {
      library.run(checker);
      System.out.printf(
          "coverage: after %s, %d of %d marks are unreached%n",
          checker.getSimpleName(), library.unreached().size(), library.marks());
    }
    List<String> faults = compare(library.unreached(), listed());
    assertTrue(
        faults.isEmpty(),
        "Reach these, or mend lincheck/%s:%n%s%nReproduce: %s"
            .formatted(
                LISTED, String.join("\n", faults), tier.reproduce("lincheck", "CoverageTest")));
  }

  /** Returns how many marks each listed method has that no checker reaches. */
  private static Map<String, Integer> listed() throws IOException {
    return Files.readAllLines(LISTED).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> line.split(" +", 3))
        .collect(Collectors.toMap(CoverageTest::methodOf, words -> Integer.valueOf(words[1])));
  }

  private static String methodOf(String[] words) {
    assertTrue(words.length == 3, words[0] + " needs a count and a reason");
    return words[0];
  }

  private static List<String> compare(List<Marker.Mark> unreached, Map<String, Integer> listed) {
    Map<String, List<String>> found = new TreeMap<>();
    listed.keySet().forEach(method -> found.put(method, new ArrayList<>()));
    for (Marker.Mark mark : unreached) {
      found
          .computeIfAbsent(mark.method(), method -> new ArrayList<>())
          .add(mark.what() + " at line " + mark.line());
    }
    List<String> faults = new ArrayList<>();
    found.forEach(
        (method, marks) -> {
          int count = listed.getOrDefault(method, 0);
          if (marks.isEmpty() || marks.size() != count) {
            faults.add(
                "%s has %d listed, and %d unreached: %s"
                    .formatted(method, count, marks.size(), marks));
          }
        });
    return faults;
  }
}
