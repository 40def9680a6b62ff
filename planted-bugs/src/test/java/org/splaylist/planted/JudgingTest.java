package org.splaylist.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** Nothing but a finding counts as a catch. */
class JudgingTest {
  private static final Bug BUG =
      new Bug("bug", Path.of("bug.patch"), false, Map.of(), Optional.empty(), Optional.empty());

  private final Results results = new Results();

  @Test
  void anAssertionOrAnExceptionFromTheMapIsACatch() {
    assertEquals(Verdict.CAUGHT, Verdict.of(Tool.SOAK, new RuntimeException(new AssertionError())));
    Exception thrown = new NullPointerException();
    thrown.setStackTrace(
        new StackTraceElement[] {
          new StackTraceElement("org.splaylist.internal.index.Towers", "remove", null, 1)
        });
    assertEquals(Verdict.CAUGHT, Verdict.of(Tool.JQWIK, thrown));
  }

  @Test
  void aHangIsAHangEvenInsideAnAssertion() {
    assertEquals(Verdict.HANG, Verdict.of(Tool.SOAK, new AssertionError(new TimeoutException())));
    assertEquals(
        Verdict.HANG, Verdict.of(Tool.LINCHECK, new AssertionError("= The execution has hung =")));
  }

  @Test
  void aToolThatBreaksHasCaughtNothing() {
    assertEquals(Verdict.ERROR, Verdict.of(Tool.JCSTRESS, new IllegalStateException()));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SOAK, new AssertionError(new NoSuchMethodError())));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SPIN, new AssertionError("gcc failed")));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SPIN, new AssertionError("errors: 0")));
    assertEquals(Verdict.CAUGHT, Verdict.of(Tool.SPIN, new AssertionError("errors: 1")));
  }

  @Test
  void aToolThatFailsWithNoPatchCatchesNothing() {
    results.unpatched(Tool.SOAK, Verdict.CAUGHT);
    results.add(BUG, Tool.SOAK, Verdict.CAUGHT);
    assertFalse(results.table().contains("caught"));
    assertTrue(results.faults(false).contains("soak does not pass with no patch"));
  }

  @Test
  void aMissOrAHangFailsTheRunUntilAnotherToolCatchesTheBug() {
    List.of(Tool.LINCHECK, Tool.JCSTRESS, Tool.SOAK)
        .forEach(t -> results.unpatched(t, Verdict.MISSED));
    results.add(BUG, Tool.JCSTRESS, Verdict.MISSED);
    results.add(BUG, Tool.SOAK, Verdict.HANG);
    assertEquals(List.of("bug was not caught"), results.faults(false));
    assertTrue(results.table().replace(" ", "").contains("|bug|notrun|missed|hang|-|notrun|"));

    results.add(BUG, Tool.LINCHECK, Verdict.CAUGHT);
    assertEquals(List.of(), results.faults(false));
    assertTrue(results.faults(true).contains("soak caught nothing"));
  }
}
