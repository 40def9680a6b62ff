package org.splaylist.planted;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs one tool in this JVM up to its first failure. The verdict goes to a file, so that a JVM that
 * dies, with whatever exit code, has given none.
 */
final class Judge implements TestExecutionListener {
  private final Tool tool;
  private final Path verdictFile;
  private boolean anyPassed;

  private Judge(Tool tool, Path verdictFile) {
    this.verdictFile = verdictFile;
    this.tool = tool;
  }

  /** Takes the tool, the folder of its module's test classes, and the verdict's file. */
  public static void main(String[] arguments) {
    Tool tool = Tool.named(arguments[0]);
    Judge judge = new Judge(tool, Path.of(arguments[2]));
    LauncherFactory.create().execute(request(tool, Path.of(arguments[1])), judge);
    judge.end(judge.anyPassed ? Verdict.MISSED : Verdict.SKIPPED);
  }

  private static LauncherDiscoveryRequest request(Tool tool, Path tests) {
    LauncherDiscoveryRequestBuilder request = LauncherDiscoveryRequestBuilder.request();
    if (tool.selectsByTag()) {
      request.selectors(DiscoverySelectors.selectClasspathRoots(Set.of(tests)));
      request.filters(TagFilter.includeTags(tool.test));
    } else if (tool.test.contains("#")) {
      request.selectors(DiscoverySelectors.selectMethod(tool.test));
    } else {
      request.selectors(DiscoverySelectors.selectClass(tool.test));
    }
    return request.build();
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    if (result.getStatus() == TestExecutionResult.Status.FAILED) {
      Throwable failure = result.getThrowable().orElseThrow();
      failure.printStackTrace(System.out);
      end(Verdict.of(tool, failure));
    }
    anyPassed |= test.isTest() && result.getStatus() == TestExecutionResult.Status.SUCCESSFUL;
  }

  /** Halts, because a broken map may have left threads that never end. */
  private void end(Verdict verdict) {
    System.out.flush();
    try {
      Files.writeString(verdictFile, verdict.name());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().halt(0);
  }
}
