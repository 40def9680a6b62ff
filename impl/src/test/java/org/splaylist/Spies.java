package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;

/**
 * Compiles subclasses that log each call of every method that the running JDK lets them override.
 */
public final class Spies {
  /** The signatures that spies were called with. It is static, because constructors call too. */
  public static final List<String> CALLS = Collections.synchronizedList(new ArrayList<>());

  private Spies() {}

  static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getSimpleName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }

  /** Of methods that differ only in what they return, it takes the most specific. */
  static Map<String, Method> overridable(Class<?> type) {
    Map<String, Method> methods = new TreeMap<>();
    for (Method method : type.getMethods()) {
      if ((method.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) == 0) {
        methods.merge(
            signature(method),
            method,
            (one, other) ->
                one.getReturnType().isAssignableFrom(other.getReturnType()) ? other : one);
      }
    }
    return methods;
  }

  static Class<?> subclassOf(Class<?> type, Path folder)
      throws IOException, ClassNotFoundException {
    String name = "Spy" + type.getSimpleName();
    StringBuilder source =
        new StringBuilder(
            "@SuppressWarnings(\"unchecked\") public class %s extends %s {%n"
                .formatted(name, type.getName()));
    for (Constructor<?> constructor : type.getConstructors()) {
      Class<?>[] types = constructor.getParameterTypes();
      source.append(
          "public %s(%s) { super(%s); }%n".formatted(name, parameters(types), arguments(types)));
    }
    for (Method method : overridable(type).values()) {
      source.append(
          "public %s %s(%s) { %s.CALLS.add(\"%s\"); %s super.%2$s(%s); }%n"
              .formatted(
                  method.getReturnType().getCanonicalName(),
                  method.getName(),
                  parameters(method.getParameterTypes()),
                  Spies.class.getName(),
                  signature(method),
                  method.getReturnType() == void.class ? "" : "return",
                  arguments(method.getParameterTypes())));
    }
    Path file = Files.writeString(folder.resolve(name + ".java"), source.append('}'));
    String classPath = System.getProperty("java.class.path");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", "-nowarn", "-cp", classPath, file.toString()));
    URL[] urls = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, Spies.class.getClassLoader())) {
      return loader.loadClass(name);
    }
  }

  private static String parameters(Class<?>[] types) {
    return IntStream.range(0, types.length)
        .mapToObj(i -> types[i].getCanonicalName() + " p" + i)
        .collect(Collectors.joining(", "));
  }

  private static String arguments(Class<?>[] types) {
    return IntStream.range(0, types.length)
        .mapToObj(i -> "p" + i)
        .collect(Collectors.joining(", "));
  }
}
