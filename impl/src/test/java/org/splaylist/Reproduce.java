package org.splaylist;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestWatcher;

/** Prints the command that runs a failed test again, at the size at which it failed. */
final class Reproduce implements TestWatcher {
  @Override
  public void testFailed(ExtensionContext test, Throwable cause) {
    System.err.printf(
        "Run again: mvn verify -pl impl%s -Dtest='%s#%s'%n",
        Fixtures.FULL_SIZE ? " -Pnightly" : "",
        test.getRequiredTestClass().getSimpleName(),
        test.getRequiredTestMethod().getName());
  }
}
