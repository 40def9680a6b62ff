package org.splaylist.proofs;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds the program that {@link Extracted} runs. */
final class Extraction {
  private static final Path WIRE = Path.of("../proofs/src/main/extraction/wire.ml");

  private Extraction() {}

  /** Returns the executable. It starts no tool unless a source has changed since the last build. */
  static synchronized Path build(Path sources, Development development)
      throws IOException, InterruptedException {
    Path programs = Files.createDirectories(development.folder().resolveSibling("extracted"));
    Path folder = programs.resolve(sources.getFileName());
    Path builtFrom = folder.resolve("built-from");
    String inputs =
        Files.readString(WIRE)
            + text(sources, ".ml")
            + text(sources, ".v")
            + text(development.sources(), ".v");
    try (FileChannel turn = FileChannel.open(programs.resolve("lock"), CREATE, WRITE)) {
      turn.lock(); // Tests in several JVMs may want a program at once.
      if (!Files.exists(builtFrom) || !Files.readString(builtFrom).equals(inputs)) {
        Folders.clear(folder);
        extractAndCompile(sources, development, folder);
        Files.writeString(builtFrom, inputs);
      }
    }
    return folder.resolve("main");
  }

  private static String text(Path folder, String suffix) throws IOException {
    StringBuilder text = new StringBuilder();
    for (String file : Folders.list(folder, suffix)) {
      text.append("\n== ").append(file).append('\n').append(Files.readString(folder.resolve(file)));
    }
    return text.toString();
  }

  private static void extractAndCompile(Path sources, Development development, Path folder)
      throws IOException, InterruptedException {
    Path script = Files.copy(sources.resolve("Extract.v"), folder.resolve("Extract.v"));
    development.compileFor(script);
    development.runOn(script, "coqc -q");

    // Copied last, so that a file with the name of an extracted one is an error.
    Files.copy(WIRE, folder.resolve("wire.ml"));
    for (String file : Folders.list(sources, ".ml")) {
      Files.copy(sources.resolve(file), folder.resolve(file));
    }
    // The interfaces hide nothing that matters here, and would double the files to compile.
    for (String file : Folders.list(folder, ".mli")) {
      Files.delete(folder.resolve(file));
    }
    String ordered = Command.run(folder, "ocamlfind ocamldep -sort", Folders.list(folder, ".ml"));
    Command.run(folder, "ocamlfind ocamlopt -w -a -o main", List.of(ordered.strip().split("\\s+")));
  }
}
