package org.splaylist.proofs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** A tree of Coq files under the logical root {@code Splay}, and the folder it is compiled in. */
final class Development {
  private final Path sources;
  private final Path folder;
  private final List<String> files;

  Development(Path sources, Path folder) throws IOException {
    this.sources = sources;
    this.folder = folder.toAbsolutePath().normalize();
    this.files = Folders.list(sources, ".v");
  }

  /** Returns the project's own. Maven runs a test in its module's folder, so any module may ask. */
  static Development ofProject() throws IOException {
    return new Development(Path.of("../proofs/src/main/coq"), Path.of("../proofs/target/coq"));
  }

  /** Coq writes next to its input, so it works on a copy, which this brings up to date. */
  private void refresh() throws IOException, InterruptedException {
    Files.createDirectories(folder);
    String version = Command.run(folder, "coqc --print-version");
    Path stamp = folder.resolve("version");
    // Make notices neither another compiler nor that a file which others require is gone.
    if (!Files.exists(stamp)
        || !Files.readString(stamp).equals(version)
        || !files.containsAll(Folders.list(folder, ".v"))) {
      Folders.clear(folder);
      Files.writeString(stamp, version);
    }
    for (String file : files) {
      Path copy = folder.resolve(file);
      if (!Files.exists(copy) || Files.mismatch(sources.resolve(file), copy) >= 0) {
        Files.createDirectories(copy.getParent());
        Files.copy(sources.resolve(file), copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Command.run(folder, "coq_makefile -Q . Splay -o Makefile", files);
  }

  Path sources() {
    return sources;
  }

  Path folder() {
    return folder;
  }

  /** Returns each file's path from the root, such as {@code Model/Shape.v}. */
  List<String> files() {
    return files;
  }

  /** Returns the name by which Coq requires a file. */
  static String library(String file) {
    return "Splay." + file.replaceFirst("\\.v$", "").replace('/', '.');
  }

  /** Compiles every file that has changed or requires one that has, and returns Coq's output. */
  String compile() throws IOException, InterruptedException {
    refresh();
    return make(files);
  }

  /** Compiles only what a file outside the development requires. */
  void compileFor(Path outsider) throws IOException, InterruptedException {
    refresh();
    String required = runOn(outsider, "coqdep");
    make(files.stream().filter(file -> required.contains("/" + file + "o")).toList());
  }

  private String make(List<String> wanted) throws IOException, InterruptedException {
    if (wanted.isEmpty()) {
      return "";
    }
    int cores = Runtime.getRuntime().availableProcessors();
    return Command.run(folder, "make -s -j" + cores, wanted.stream().map(f -> f + "o").toList());
  }

  /** Runs a Coq tool on a file outside the development, which may require its files. */
  String runOn(Path file, String tool) throws IOException, InterruptedException {
    List<String> arguments =
        List.of("-Q", folder.toString(), "Splay", file.getFileName().toString());
    return Command.run(file.resolveSibling("."), tool, arguments);
  }

  /** Has the separate checker read the compiled files, and all that they require, again. */
  void recheck() throws IOException, InterruptedException {
    Command.run(
        folder, "coqchk -silent -Q . Splay", files.stream().map(Development::library).toList());
  }
}
