package org.splaylist.planted;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** Nothing but a finding counts as a catch. */
class JudgingTest {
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
  void givingUpByTheClockIsNoCatchButALivelockIs() {
    assertEquals(Verdict.HANG, Verdict.of(Tool.SOAK, new AssertionError(new TimeoutException())));
    assertEquals(
        Verdict.HANG,
        Verdict.of(
            Tool.LINCHECK, new AssertionError("= The execution has hung, see the thread dump =")));
    assertEquals(
        Verdict.CAUGHT,
        Verdict.of(Tool.LINCHECK, new AssertionError("= The execution has hung =")));
  }

  @Test
  void aToolThatBreaksHasCaughtNothing() {
    assertEquals(Verdict.ERROR, Verdict.of(Tool.JCSTRESS, new IllegalStateException()));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SOAK, new AssertionError(new NoSuchMethodError())));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SPIN, new AssertionError("gcc failed")));
    assertEquals(Verdict.ERROR, Verdict.of(Tool.SPIN, new AssertionError("errors: 0")));
    assertEquals(Verdict.CAUGHT, Verdict.of(Tool.SPIN, new AssertionError("errors: 1")));
  }
}
