package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A check on the check: the harness that passes the splay-list must fail the JDK's map. */
@Tag("lincheck")
class JdkHistoriesTest {
  private static final Map<String, String> REJECTED = new ConcurrentHashMap<>();

  @Test
  void theJdksMapGivesEachOfTheFiveHistoriesThatNoSequentialMapCan() {
    List<Trial> trials = Scenarios.HISTORIES.stream().map(s -> new Trial(s, run -> {})).toList();
    Mode.MODEL_CHECKING.check(trials, Subjects.Jdk.class, 600, o -> o.verifier(Noting.class));
    assertEquals(
        Map.of(
            "empty/exact,put_2_7/pollFirstEntry/put_1_7,put_2_7", "[[2=7], [null, 7]]",
            "empty/exact,put_1_7/pollLastEntry/put_2_7,put_1_7", "[[1=7], [null, 7]]",
            "empty/exact,put_2_7/firstEntry/put_1_7,put_2_8", "[[2=8], [null, 7]]",
            "empty/exact,put_1_7/floorEntry_3/put_2_7,put_1_8", "[[1=8], [null, 7]]",
            "empty/exact,put_3_7/ceilingEntry_1/put_2_7,put_3_8", "[[3=8], [null, 7]]"),
        REJECTED);
  }

  /** Notes what the usual verifier rejects and goes on, so that Lincheck starts only once. */
  public static final class Noting implements Verifier {
    private final Verifier usual;

    public Noting(Class<?> specification) {
      usual = new LinearizabilityVerifier(specification);
    }

    @Override
    public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
      if (!usual.verifyResults(scenario, results)) {
        Object trial = scenario.getInitExecution().get(0).getArguments().get(0);
        List<?> answers =
            results.getParallelResultsWithClock().stream()
                .map(thread -> thread.stream().map(call -> call.getResult()).toList())
                .toList();
        REJECTED.putIfAbsent(trial.toString(), answers.toString());
      }
      return true;
    }
  }
}
