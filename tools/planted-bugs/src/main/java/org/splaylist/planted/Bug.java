package org.splaylist.planted;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.splaylist.planted.mutants.Mutant;
import org.splaylist.planted.mutants.Mutants;

/** A change that the checks should notice. */
sealed interface Bug {
  String JAVA = "impl/src/main/java";
  String SPEC = "specs/src/main/promela";

  String name();

  /** Returns whether it changes the Promela spec, and not the Java. */
  boolean inSpec();

  void plantIn(Copy copy) throws IOException, InterruptedException;

  /** Returns the tools that can see it, the cheapest first. */
  default List<Tool> tools() {
    return Arrays.stream(Tool.values()).filter(tool -> inSpec() == (tool == Tool.SPIN)).toList();
  }

  /** Returns the mutants and then the patches. The class path must have the built library. */
  static List<Bug> all(Path root, String classPath) throws IOException {
    Path internal = root.resolve(JAVA).resolve("org/splaylist/internal");
    List<Path> packages = Stream.of("list", "index", "map").map(internal::resolve).toList();
    List<Bug> bugs = new ArrayList<>();
    Mutants.of(packages, classPath).forEach(mutant -> bugs.add(new Generated(mutant)));
    try (Stream<Path> files = Files.list(root.resolve("tools/planted-bugs/patches"))) {
      for (Path file : files.sorted().toList()) {
        bugs.add(Patch.read(file));
      }
    }
    return bugs;
  }

  /** A mutant. */
  record Generated(Mutant mutant) implements Bug {
    @Override
    public String name() {
      return mutant.name();
    }

    @Override
    public boolean inSpec() {
      return false;
    }

    @Override
    public void plantIn(Copy copy) throws IOException {
      copy.write(mutant.sources());
    }
  }

  /** A bug that no operator makes, written as a diff. */
  record Patch(String name, Path file, boolean inSpec) implements Bug {
    static Patch read(Path file) throws IOException {
      String name = String.valueOf(file.getFileName());
      String text = Files.readString(file);
      if (!name.endsWith(".patch") || !text.startsWith("Bug: ")) {
        throw new IOException(file + " must be named NAME.patch, and start with a Bug: line");
      }
      return new Patch(name.replaceFirst("\\.patch$", ""), file, text.contains("+++ b/" + SPEC));
    }

    @Override
    public void plantIn(Copy copy) throws IOException, InterruptedException {
      copy.fetch(inSpec ? SPEC : JAVA);
      copy.apply(file);
    }
  }
}
