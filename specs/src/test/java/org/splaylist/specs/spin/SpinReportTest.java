package org.splaylist.specs.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class SpinReportTest {
  private static final String CLEAN =
      """
      witness expansion
      Full statespace search for:
      \tacceptance   cycles \t+ (fairness disabled)
      State-vector 108 byte, depth reached 129, errors: 0
      1.2345678e+08 states, stored (2.46914e+08 visited)
      """;

  @Test
  void readsACleanSearch() {
    SpinReport report = new SpinReport(CLEAN);
    assertTrue(report.isExhaustiveAndClean());
    assertEquals(123_456_780, report.states());
    assertEquals(Set.of("expansion"), report.witnesses());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "error: max search depth too small",
        "pan: reached -DMEMLIM bound",
        "pan: out of memory",
        "Warning: Search not completed"
      })
  void aSearchThatWasCutShortFails(String line) {
    assertFalse(new SpinReport(line + "\n" + CLEAN).isExhaustiveAndClean());
  }

  @Test
  void aViolationOrAWeakerSearchFails() {
    assertFalse(new SpinReport(CLEAN.replace("errors: 0", "errors: 1")).isExhaustiveAndClean());
    assertFalse(new SpinReport(CLEAN.replace("Full", "Bit")).isExhaustiveAndClean());
    assertFalse(new SpinReport(CLEAN.replace("\t+", "\t-")).isExhaustiveAndClean());
    assertFalse(new SpinReport("").isExhaustiveAndClean());
  }
}
