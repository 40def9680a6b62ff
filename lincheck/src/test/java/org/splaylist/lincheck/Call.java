package org.splaylist.lincheck;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Collectors;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jspecify.annotations.Nullable;

/** One of the {@link Operations} with its arguments, written as {@code put 2 7}. */
record Call(Method method, List<Integer> arguments) {
  private static final Map<String, Method> METHODS =
      Arrays.stream(InstantOperations.class.getMethods())
          .filter(method -> method.getDeclaringClass() != Object.class)
          .collect(Collectors.toMap(Method::getName, method -> method));

  /** Reads calls that are separated by semicolons. */
  static List<Call> parseAll(String text) {
    return Arrays.stream(text.split(";")).filter(call -> !call.isBlank()).map(Call::parse).toList();
  }

  static Call parse(String text) {
    List<String> words = List.of(text.strip().split(" +"));
    List<Integer> arguments = words.stream().skip(1).map(Integer::valueOf).toList();
    return new Call(method(words.get(0)), arguments);
  }

  static Method method(String name) {
    Method method = METHODS.get(name);
    if (method == null) {
      throw new IllegalArgumentException("no operation " + name);
    }
    return method;
  }

  /** Returns the answer. For the first or last key of an empty map, that is null. */
  @Nullable Object runOn(Operations map) {
    try {
      return method.invoke(map, arguments.toArray());
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof NoSuchElementException && arguments.isEmpty()) {
        return null;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new AssertionError("failed: " + this, e.getCause());
    } catch (IllegalAccessException e) {
      throw new LinkageError("failed: " + this, e);
    }
  }

  boolean writes() {
    return method.isAnnotationPresent(Operations.Writes.class);
  }

  /** Returns whether this is a write that names the key. */
  boolean writes(int key) {
    return writes()
        && !arguments.isEmpty()
        && Arrays.stream(method.getAnnotation(Operations.Writes.class).value())
            .anyMatch(offset -> arguments.get(0) + offset == key);
  }

  Actor actor() {
    return new Actor(method, arguments);
  }

  @Override
  public String toString() {
    return method.getName() + arguments.stream().map(a -> " " + a).collect(Collectors.joining());
  }
}
