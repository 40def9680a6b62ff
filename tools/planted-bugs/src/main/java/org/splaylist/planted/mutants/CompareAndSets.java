package org.splaylist.planted.mutants;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ReturnTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;

/**
 * Makes each compare-and-set a volatile write that always succeeds. A method that only returns one
 * is a wrapper, and each call of it is mutated alone.
 */
final class CompareAndSets {
  private static final String FORCED = "Forced";

  /** Each wrapper, and its compare-and-set. */
  private final Map<Element, Code> wrapped = new HashMap<>();

  CompareAndSets(List<Code> methods) {
    for (Code method : methods) {
      method
          .all()
          .filter(code -> isDirect(code) && isWrapped(code))
          .forEach(code -> wrapped.put(method.element().orElseThrow(), code));
    }
  }

  List<Mutant> forceEach(Code method) {
    List<Mutant> mutants = new ArrayList<>();
    for (Code code : method.all().toList()) {
      if (code.tree() instanceof MethodInvocationTree call) {
        Code callee = code.child(call.getMethodSelect());
        String name = code.place() + ": unconditional " + callee.words();
        Code inner = code.element().map(wrapped::get).orElse(null);
        if (inner != null) {
          mutants.add(new Mutant(name, callee.replace(callee.text() + FORCED), addForced(inner)));
        } else if (isDirect(code) && !isWrapped(code)) {
          mutants.add(new Mutant(name, code.replace(forced(code))));
        }
      }
    }
    return mutants;
  }

  private static boolean isDirect(Code code) {
    return Sharing.handleMode(code).filter(mode -> mode.matches(".*ompareAndSet.*")).isPresent();
  }

  private static boolean isWrapped(Code code) {
    return code.parent().tree() instanceof ReturnTree
        && ((MethodTree) code.enclosing(MethodTree.class).tree()).getBody().getStatements().size()
            == 1;
  }

  /** Adds a copy of a wrapper, in which the compare-and-set is forced. */
  private static Mutant.Edit addForced(Code inner) {
    Code wrapper = inner.enclosing(MethodTree.class);
    String name = " " + ((MethodTree) wrapper.tree()).getName();
    String copy =
        wrapper
            .text()
            .replace(inner.text(), forced(inner))
            .replace(name + "(", name + FORCED + "(");
    return wrapper.replace(wrapper.text() + "\n\n" + copy);
  }

  private static String forced(Code code) {
    MethodInvocationTree call = (MethodInvocationTree) code.tree();
    List<ExpressionTree> arguments = new ArrayList<>(call.getArguments());
    arguments.remove(arguments.size() - 2); // The expected value.
    String write =
        code.child(((MemberSelectTree) call.getMethodSelect()).getExpression()).text()
            + arguments.stream()
                .map(argument -> code.child(argument).text())
                .collect(Collectors.joining(", ", ".setVolatile(", ")"));
    return code.parent().tree() instanceof ExpressionStatementTree ? write : thenTrue(write);
  }

  /** Returns an expression that runs some statements, and is true. */
  static String thenTrue(String statements) {
    return "(switch (0) { default -> { " + statements + "; yield true; } })";
  }
}
