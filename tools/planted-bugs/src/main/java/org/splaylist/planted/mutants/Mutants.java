package org.splaylist.planted.mutants;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Applies every operator to every method of some packages. */
public final class Mutants {
  private Mutants() {}

  /**
   * Returns the mutants, by file and method. Those that would share a name are numbered.
   *
   * @param packages folders of source files, which must compile against {@code classPath}
   */
  public static List<Mutant> of(List<Path> packages, String classPath) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(faults, null, StandardCharsets.UTF_8)) {
      List<String> options = List.of("-proc:none", "-cp", classPath);
      Iterable<? extends JavaFileObject> sources =
          files.getJavaFileObjectsFromPaths(sourcesIn(packages));
      JavacTask task = (JavacTask) compiler.getTask(null, files, faults, options, null, sources);
      Iterable<? extends CompilationUnitTree> units = task.parse();
      task.analyze();
      if (faults.getDiagnostics().stream().anyMatch(f -> f.getKind() == Diagnostic.Kind.ERROR)) {
        throw new IOException("the source does not compile: " + faults.getDiagnostics());
      }
      return numbered(mutate(methodsOf(units, Trees.instance(task))));
    }
  }

  private static List<Path> sourcesIn(List<Path> packages) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path folder : packages) {
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(".java")).sorted().forEach(sources::add);
      }
    }
    return sources;
  }

  private static List<Code> methodsOf(Iterable<? extends CompilationUnitTree> units, Trees trees)
      throws IOException {
    List<Code> methods = new ArrayList<>();
    for (CompilationUnitTree unit : units) {
      String text = unit.getSourceFile().getCharContent(false).toString();
      for (Tree type : unit.getTypeDecls()) {
        new Code(trees, text, new TreePath(unit))
            .child(type)
            .all()
            .filter(code -> code.tree() instanceof MethodTree)
            .forEach(methods::add);
      }
    }
    return methods;
  }

  private static List<Mutant> mutate(List<Code> methods) {
    Sharing sharing = new Sharing(methods);
    CompareAndSets compareAndSets = new CompareAndSets(methods);
    List<Mutant> mutants = new ArrayList<>();
    for (Code method : methods) {
      mutants.addAll(Conditions.dropEach(method, sharing));
      mutants.addAll(compareAndSets.forceEach(method));
      mutants.addAll(Locks.dropAndReleaseEach(method));
      mutants.addAll(Swaps.swapEach(method, sharing));
    }
    return mutants;
  }

  private static List<Mutant> numbered(List<Mutant> mutants) {
    Map<String, Integer> counts = new HashMap<>();
    List<Mutant> numbered = new ArrayList<>();
    for (Mutant mutant : mutants) {
      int count = counts.merge(mutant.name(), 1, Integer::sum);
      numbered.add(count == 1 ? mutant : new Mutant(mutant.name() + " #" + count, mutant.edits()));
    }
    return numbered;
  }
}
