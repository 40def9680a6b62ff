package org.splaylist.planted.mutants;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;

/**
 * Drops each lock, and releases each as soon as it is taken. Either way the unlock that would have
 * followed is left out, or it would free another thread's lock, which is easier to notice.
 */
final class Locks {
  private static final String ATTEMPT = "tryLock";
  private static final String FIELD = "locked";

  private Locks() {}

  static List<Mutant> dropAndReleaseEach(Code method) {
    List<Mutant> mutants = new ArrayList<>();
    for (Code attempt : method.all().filter(Locks::isAttempt).toList()) {
      String node = receiver(attempt, ((MethodInvocationTree) attempt.tree()).getMethodSelect());
      String note = "%s.note(%s)".formatted(Unheld.class.getName(), node);
      String release = "%s.%s = false; %s".formatted(node, FIELD, note);
      mutants.add(mutant(attempt, ": no lock of " + node, CompareAndSets.thenTrue(note)));
      mutants.add(
          mutant(
              attempt,
              ": early release of " + node,
              "(" + attempt.text() + " && " + CompareAndSets.thenTrue(release) + ")"));
    }
    return mutants;
  }

  static boolean isAttempt(Code code) {
    return code.tree() instanceof MethodInvocationTree && isNamed(code, ATTEMPT);
  }

  private static Mutant mutant(Code attempt, String change, String replacement) {
    List<Mutant.Edit> edits = new ArrayList<>(List.of(attempt.replace(replacement)));
    for (Code code : attempt.enclosing(ClassTree.class).all().toList()) {
      if (code.tree() instanceof AssignmentTree unlock
          && isNamed(code.child(unlock.getVariable()), FIELD)) {
        String node = receiver(code, unlock.getVariable());
        edits.add(
            code.replace(
                "if (!%s.forget(%s)) %s".formatted(Unheld.class.getName(), node, code.text())));
      }
    }
    if (edits.size() == 1) {
      throw new IllegalStateException(attempt.place() + " locks, and its class never unlocks");
    }
    return new Mutant(attempt.place() + change, edits);
  }

  private static boolean isNamed(Code code, String name) {
    return code.element().map(Element::getSimpleName).filter(name::contentEquals).isPresent();
  }

  private static String receiver(Code code, Tree member) {
    return member instanceof MemberSelectTree select
        ? code.child(select.getExpression()).words()
        : "this";
  }
}
