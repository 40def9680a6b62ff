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
            "history-poll-first", "[[2=7], [null, 7]]",
            "history-poll-last", "[[1=7], [null, 7]]",
            "history-first", "[[2=8], [null, 7]]",
            "history-floor", "[[1=8], [null, 7]]",
            "history-ceiling", "[[3=8], [null, 7]]"),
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
