package org.splaylist.notes;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import java.io.IOException;
import java.lang.reflect.Member;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** The names in the code of every module. One that is only in a comment or a string is not. */
final class Names {
  private static final List<String> JDK_PACKAGES =
      List.of(
          "java.lang",
          "java.lang.invoke",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks");

  private static final Pattern WORD = Pattern.compile("\\w+");

  private final Set<String> identifiers = new HashSet<>();

  /** By simple name, so classes that share one pool their members. */
  private final Map<String, Set<String>> members = new HashMap<>();

  private final Map<String, Set<String>> supertypes = new HashMap<>();

  private Names() {}

  static Names of(Path repository) throws IOException {
    Names names = new Names();
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var java = files.getJavaFileObjectsFromPaths(sources(repository, ".java"));
      JavacTask task = (JavacTask) javac.getTask(null, files, null, null, null, java);
      for (CompilationUnitTree unit : task.parse()) {
        names.new Collector().scan(unit, null);
      }
    }
    names.addWords(sources(repository, ".pml"), "(?s)/\\*.*?\\*/");
    names.addWords(sources(repository, ".v"), "(?s)\\(\\*.*?\\*\\)");
    return names;
  }

  private void addWords(List<Path> files, String comment) throws IOException {
    for (Path file : files) {
      String code = Files.readString(file).replaceAll(comment, " ");
      WORD.matcher(code).results().forEach(word -> identifiers.add(word.group()));
    }
  }

  /** Returns the main and test sources of every module. */
  static List<Path> sources(Path repository, String suffix) throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> top = Files.list(repository);
        Stream<Path> tools = Files.list(repository.resolve("tools"))) {
      Stream<Path> modules = Stream.concat(top, tools);
      for (Path src : modules.map(m -> m.resolve("src")).filter(Files::isDirectory).toList()) {
        try (Stream<Path> files = Files.walk(src)) {
          files.filter(file -> file.toString().endsWith(suffix)).forEach(sources::add);
        }
      }
    }
    return sources;
  }

  boolean has(String name) {
    return identifiers.contains(name) || jdkClass(name).isPresent();
  }

  boolean hasMember(String type, String member) {
    if (members.containsKey(type) || jdkClass(type).isPresent()) {
      return declaresOrInherits(type, member, new HashSet<>());
    }
    return has(type) && has(member); // A library's class, known only by what our code uses.
  }

  private boolean declaresOrInherits(String type, String member, Set<String> visited) {
    if (!members.containsKey(type)) {
      return jdkClass(type).stream()
          .flatMap(c -> Stream.<Member[]>of(c.getMethods(), c.getFields()))
          .flatMap(Arrays::stream)
          .anyMatch(found -> found.getName().equals(member));
    }
    return visited.add(type)
        && (members.get(type).contains(member)
            || supertypes.get(type).stream().anyMatch(s -> declaresOrInherits(s, member, visited)));
  }

  private static Optional<Class<?>> jdkClass(String name) {
    return JDK_PACKAGES.stream()
        .<Class<?>>map(pack -> Class.forName(Object.class.getModule(), pack + "." + name))
        .filter(found -> found != null)
        .findFirst();
  }

  private final class Collector extends TreeScanner<Void, Void> {
    @Override
    public Void visitClass(ClassTree type, Void unused) {
      String name = type.getSimpleName().toString();
      identifiers.add(name);
      Set<String> own = members.computeIfAbsent(name, key -> new HashSet<>());
      for (Tree member : type.getMembers()) {
        if (member instanceof MethodTree method) {
          own.add(method.getName().toString());
        } else if (member instanceof VariableTree field) {
          own.add(field.getName().toString());
        } else if (member instanceof ClassTree nested) {
          own.add(nested.getSimpleName().toString());
        }
      }
      Set<String> above = supertypes.computeIfAbsent(name, key -> new HashSet<>());
      Stream.concat(Stream.ofNullable(type.getExtendsClause()), type.getImplementsClause().stream())
          .forEach(parent -> above.add(parent.toString().replaceAll("<.*|\\w+\\.", "")));
      return super.visitClass(type, null);
    }

    @Override
    public Void visitMethod(MethodTree method, Void unused) {
      identifiers.add(method.getName().toString());
      return super.visitMethod(method, null);
    }

    @Override
    public Void visitVariable(VariableTree variable, Void unused) {
      identifiers.add(variable.getName().toString());
      return super.visitVariable(variable, null);
    }

    @Override
    public Void visitIdentifier(IdentifierTree identifier, Void unused) {
      identifiers.add(identifier.getName().toString());
      return super.visitIdentifier(identifier, null);
    }

    @Override
    public Void visitMemberSelect(MemberSelectTree selection, Void unused) {
      identifiers.add(selection.getIdentifier().toString());
      return super.visitMemberSelect(selection, null);
    }
  }
}
