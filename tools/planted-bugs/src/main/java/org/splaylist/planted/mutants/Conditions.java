package org.splaylist.planted.mutants;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;

/**
 * Drops each test of shared state: one that reads it, or names a variable that is given what was
 * read. The read stays and its result is ignored, so no checker can go by a missing access.
 */
final class Conditions {
  private static final Set<Tree.Kind> COMPOSITE =
      Set.of(Tree.Kind.CONDITIONAL_AND, Tree.Kind.CONDITIONAL_OR, Tree.Kind.PARENTHESIZED);

  private Conditions() {}

  static List<Mutant> dropEach(Code method, Sharing sharing) {
    Set<Element> copies = copiesOfSharedState(method, sharing);
    List<Mutant> mutants = new ArrayList<>();
    for (Code test : method.all().filter(c -> !COMPOSITE.contains(c.tree().getKind())).toList()) {
      for (boolean outcome : outcomesWithout(test)) {
        if (test.all()
                .anyMatch(c -> sharing.reads(c) || c.element().stream().anyMatch(copies::contains))
            && test.all().noneMatch(Locks::isAttempt)
            && !(outcome && test.all().anyMatch(c -> c.tree() instanceof BindingPatternTree))) {
          mutants.add(
              new Mutant(
                  test.place() + (outcome ? ": always " : ": never ") + test.words(),
                  test.replace("((" + test.text() + (outcome ? ") || true)" : ") && false)"))));
        }
      }
    }
    return mutants;
  }

  private static Set<Element> copiesOfSharedState(Code method, Sharing sharing) {
    Set<Element> copies = new HashSet<>();
    for (Code code : method.all().filter(c -> c.all().anyMatch(sharing::reads)).toList()) {
      if (code.tree() instanceof VariableTree) {
        code.element().ifPresent(copies::add);
      } else if (code.tree() instanceof AssignmentTree assignment) {
        code.child(assignment.getVariable())
            .element()
            .filter(variable -> !variable.getKind().isField())
            .ifPresent(copies::add);
      }
    }
    return copies;
  }

  /** Returns the outcomes that amount to having no such test, or none if this is no test. */
  private static List<Boolean> outcomesWithout(Code code) {
    Code whole = code;
    while (whole.parent().tree() instanceof ParenthesizedTree) {
      whole = whole.parent();
    }
    Tree user = whole.parent().tree();
    if (COMPOSITE.contains(user.getKind())) {
      return List.of(user.getKind() == Tree.Kind.CONDITIONAL_AND);
    }
    boolean decides =
        (user instanceof IfTree branch && branch.getCondition().equals(whole.tree()))
            || (user instanceof ConditionalExpressionTree choice
                && choice.getCondition().equals(whole.tree()));
    return decides ? List.of(true, false) : List.of();
  }
}
