package org.splaylist.planted.mutants;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Swaps two statements in a row that write shared state, where another thread could tell their
 * order: one of them is an atomic update or an unlock, or both write links that a search follows.
 * Any other two writes are under a lock, or are to a hint.
 */
final class Swaps {
  /** The compiler would refuse these in another place. */
  private static final Set<Tree.Kind> FIXED =
      Set.of(Tree.Kind.VARIABLE, Tree.Kind.RETURN, Tree.Kind.TRY);

  private static final Set<String> LINKS = Set.of("right", "down");
  private static final Set<String> LOCK = Set.of("locked");

  /** This class fills an index that no other thread can see yet. */
  private static final String UNSHARED = "Rebuild.";

  private Swaps() {}

  static List<Mutant> swapEach(Code method, Sharing sharing) {
    if (((MethodTree) method.tree()).getReturnType() == null) {
      return List.of(); // No other thread sees what a constructor writes.
    }
    List<Mutant> mutants = new ArrayList<>();
    for (Code code : method.all().toList()) {
      List<? extends StatementTree> statements =
          code.tree() instanceof BlockTree block ? block.getStatements() : List.of();
      for (int i = 1; i < statements.size(); i++) {
        Code first = code.child(statements.get(i - 1));
        Code second = code.child(statements.get(i));
        Optional<String> earlier = firstWrite(first, sharing);
        Optional<String> later = firstWrite(second, sharing);
        if (earlier.isPresent() && later.isPresent() && orderShows(first, second, sharing)) {
          mutants.add(
              new Mutant(
                  code.place() + ": " + later.get() + " before " + earlier.get(),
                  first.replace(second.text()),
                  second.replace(first.text())));
        }
      }
    }
    return mutants;
  }

  private static boolean orderShows(Code first, Code second, Sharing sharing) {
    return !first.place().startsWith(UNSHARED)
        && (Stream.concat(first.all(), second.all()).anyMatch(sharing::updatesAtomically)
            || assigns(first, LOCK)
            || assigns(second, LOCK)
            || (assigns(first, LINKS) && assigns(second, LINKS)));
  }

  private static boolean assigns(Code statement, Set<String> fields) {
    return statement
        .all()
        .flatMap(code -> Sharing.assignedBy(code).flatMap(Code::element).stream())
        .anyMatch(
            field ->
                field.getKind().isField() && fields.contains(field.getSimpleName().toString()));
  }

  /** Returns the place that a movable statement writes first, or the accessor that does it. */
  private static Optional<String> firstWrite(Code statement, Sharing sharing) {
    if (FIXED.contains(statement.tree().getKind()) || statement.all().anyMatch(Locks::isAttempt)) {
      return Optional.empty();
    }
    return statement.all().filter(sharing::writes).findFirst().map(Swaps::target).map(Code::words);
  }

  private static Code target(Code write) {
    if (write.tree() instanceof MethodInvocationTree call) {
      return write.child(call.getMethodSelect());
    }
    return Sharing.assignedBy(write).orElseThrow();
  }
}
