package org.splaylist.planted.mutants;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import java.lang.invoke.VarHandle;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;

/**
 * Tells which code touches shared state. A class is shared if it has a volatile field or a handle.
 * An <i>accessor</i> is a method that touches shared state itself, and calls none that does. {@code
 * LeafList.leafOf} counts as one too, since to its callers it is one read.
 */
final class Sharing {
  private static final Set<Tree.Kind> STEPS =
      Set.of(
          Tree.Kind.PREFIX_INCREMENT,
          Tree.Kind.PREFIX_DECREMENT,
          Tree.Kind.POSTFIX_INCREMENT,
          Tree.Kind.POSTFIX_DECREMENT);

  private final Set<Element> readers = new HashSet<>();
  private final Set<Element> writers = new HashSet<>();
  private final Set<Element> updaters = new HashSet<>();

  Sharing(List<Code> methods) {
    Set<Element> touching = new HashSet<>();
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Code method : methods) {
        if (method.all().anyMatch(c -> isRead(c) || isWrite(c) || calls(c, touching))) {
          grew |= touching.add(method.element().orElseThrow());
        }
      }
    }
    for (Code method : methods) {
      method
          .element()
          .filter(m -> m.getSimpleName().contentEquals("leafOf"))
          .ifPresent(readers::add);
      if (method.all().noneMatch(code -> calls(code, touching))) {
        method
            .element()
            .filter(m -> method.all().anyMatch(Sharing::isRead))
            .ifPresent(readers::add);
        method
            .element()
            .filter(m -> method.all().anyMatch(Sharing::isWrite))
            .ifPresent(writers::add);
        method
            .element()
            .filter(m -> method.all().anyMatch(Sharing::isAtomicUpdate))
            .ifPresent(updaters::add);
      }
    }
  }

  /**
   * Whether this very node reads a volatile field or through a handle, or has an accessor do so.
   */
  boolean reads(Code code) {
    return isRead(code) || calls(code, readers);
  }

  /** Whether this very node writes any field of a shared class, or has an accessor do so. */
  boolean writes(Code code) {
    return isWrite(code) || calls(code, writers);
  }

  /** Whether this very node reads and writes in one atomic step, or has an accessor do so. */
  boolean updatesAtomically(Code code) {
    return isAtomicUpdate(code) || calls(code, updaters);
  }

  private static boolean isAtomicUpdate(Code code) {
    return handleMode(code).isPresent() && isRead(code) && isWrite(code);
  }

  private static boolean calls(Code code, Set<Element> methods) {
    return code.tree() instanceof MethodInvocationTree
        && code.element().filter(methods::contains).isPresent();
  }

  private static boolean isRead(Code code) {
    boolean assigned =
        code.parent().tree() instanceof AssignmentTree write
            && write.getVariable().equals(code.tree());
    return (!assigned && code.element().filter(Sharing::isVolatile).isPresent())
        || handleMode(code).filter(mode -> !mode.startsWith("set")).isPresent();
  }

  private static boolean isWrite(Code code) {
    return assignedBy(code).filter(Sharing::isSharedPlace).isPresent()
        || handleMode(code).filter(mode -> !mode.matches("get(?!And).*")).isPresent();
  }

  /** Returns the variable, field or array element that an assignment of any kind changes. */
  static Optional<Code> assignedBy(Code code) {
    if (code.tree() instanceof AssignmentTree assignment) {
      return Optional.of(code.child(assignment.getVariable()));
    } else if (code.tree() instanceof CompoundAssignmentTree assignment) {
      return Optional.of(code.child(assignment.getVariable()));
    } else if (code.tree() instanceof UnaryTree step && STEPS.contains(step.getKind())) {
      return Optional.of(code.child(step.getExpression()));
    }
    return Optional.empty();
  }

  /** Returns the name of the method, if this calls one of a handle. */
  static Optional<String> handleMode(Code code) {
    return code.tree() instanceof MethodInvocationTree call
            && call.getMethodSelect() instanceof MemberSelectTree select
            && code.child(select.getExpression()).element().filter(Sharing::isHandle).isPresent()
        ? Optional.of(select.getIdentifier().toString())
        : Optional.empty();
  }

  private static boolean isSharedPlace(Code place) {
    if (place.tree() instanceof ArrayAccessTree element) {
      return isSharedPlace(place.child(element.getExpression()));
    }
    return place
        .element()
        .filter(field -> field.getKind() == ElementKind.FIELD)
        .map(Element::getEnclosingElement)
        .stream()
        .flatMap(type -> type.getEnclosedElements().stream())
        .anyMatch(sibling -> isVolatile(sibling) || isHandle(sibling));
  }

  private static boolean isVolatile(Element element) {
    return element.getKind() == ElementKind.FIELD
        && element.getModifiers().contains(Modifier.VOLATILE);
  }

  private static boolean isHandle(Element element) {
    return element.asType().toString().equals(VarHandle.class.getName());
  }
}
