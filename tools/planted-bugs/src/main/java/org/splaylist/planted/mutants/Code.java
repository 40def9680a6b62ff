package org.splaylist.planted.mutants;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** A piece of a source file, as the compiler has parsed it and resolved its names. */
final class Code {
  private final Trees trees;
  private final String source;
  private final TreePath path;

  Code(Trees trees, String source, TreePath path) {
    this.trees = trees;
    this.source = source;
    this.path = path;
  }

  Tree tree() {
    return path.getLeaf();
  }

  Code child(Tree child) {
    return new Code(trees, source, new TreePath(path, child));
  }

  Code parent() {
    return new Code(trees, source, Objects.requireNonNull(path.getParentPath()));
  }

  /** Returns this and all that is in it, in the order of the source. */
  Stream<Code> all() {
    Stream.Builder<Code> all = Stream.builder();
    new TreeScanner<@Nullable Void, Code>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, Code parent) {
        Code code = tree == null ? null : parent.child(tree);
        if (code != null && code.end() >= 0) { // What the compiler has added has no end.
          all.add(code);
          code.tree().accept(this, code);
        }
        return null;
      }
    }.scan(tree(), parent());
    return all.build();
  }

  /** Returns the field, variable or method that this declares, names or calls. */
  Optional<Element> element() {
    return Optional.ofNullable(trees.getElement(path));
  }

  Code enclosing(Class<? extends Tree> kind) {
    return kind.isInstance(tree()) ? this : parent().enclosing(kind);
  }

  /** Returns the class and the method, as in {@code Search.seek}. */
  String place() {
    return ((ClassTree) enclosing(ClassTree.class).tree()).getSimpleName()
        + "."
        + ((MethodTree) enclosing(MethodTree.class).tree())
            .getName()
            .toString()
            .replace("<init>", "new");
  }

  String text() {
    return source.substring(start(), end());
  }

  /** Returns the text as it would be on one line. */
  String words() {
    return text().replaceAll("\\s*\\n\\s*(?=\\.)|(?<=\\()\\s+", "").replaceAll("\\s+", " ");
  }

  Mutant.Edit replace(String replacement) {
    Path file = Path.of(path.getCompilationUnit().getSourceFile().toUri());
    return new Mutant.Edit(file, source, start(), end(), replacement);
  }

  private int start() {
    return (int) trees.getSourcePositions().getStartPosition(path.getCompilationUnit(), tree());
  }

  private int end() {
    return (int) trees.getSourcePositions().getEndPosition(path.getCompilationUnit(), tree());
  }
}
