package org.splaylist.proofs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides whether this machine checks the proofs. */
public final class Coq {
  /** Proof scripts are tied to their version, so another is tried only where it is asked for. */
  private static final String VERSION = "8.16.";

  private static final Path HERE = Path.of(".");

  private static @Nullable Boolean available;

  private Coq() {}

  /**
   * Returns whether the tools are there, and otherwise prints that the proofs are skipped.
   *
   * @throws IllegalStateException if they are not, and the environment has {@code CI=true}
   */
  public static synchronized boolean isAvailable() {
    if (available == null) {
      Optional<String> reason = reasonToSkip(System.getenv(), Coq::version);
      // Maven does not print why a test aborted.
      reason.ifPresent(why -> System.err.println("The proofs were SKIPPED: " + why));
      available = reason.isEmpty();
    }
    return available;
  }

  static Optional<String> reasonToSkip(
      Map<String, String> environment, Supplier<Optional<String>> version) {
    boolean ci = "true".equals(environment.get("CI"));
    List<String> missing = missingTools(environment.getOrDefault("PATH", ""));
    String reason = String.join(", ", missing) + " not found on the PATH";
    if (missing.isEmpty()) {
      Optional<String> found = version.get();
      if (found.isPresent() && (ci || found.get().startsWith(VERSION))) {
        return Optional.empty();
      }
      reason = found.map(v -> "Coq is version " + v).orElse("Coq cannot load stdpp");
    }
    reason += " (they need Coq 8.16 and stdpp, which .ci/run installs on Debian 12)";
    if (ci) {
      throw new IllegalStateException("CI must check the proofs, but " + reason);
    }
    return Optional.of(reason);
  }

  private static List<String> missingTools(String path) {
    String[] folders = path.split(File.pathSeparator, -1);
    return Stream.of("coqc", "make", "ocamlfind", "ocamlopt")
        .filter(tool -> Arrays.stream(folders).noneMatch(f -> Files.isExecutable(Path.of(f, tool))))
        .toList();
  }

  /** Returns Coq's version, unless it has no stdpp. */
  private static Optional<String> version() {
    try {
      Command.run(HERE, "coqtop -q -batch -require-import stdpp.options");
      return Optional.of(Command.run(HERE, "coqc --print-version").split(" ", 2)[0]);
    } catch (IOException e) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
