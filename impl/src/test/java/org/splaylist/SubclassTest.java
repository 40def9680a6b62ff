package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A subclass sees the calls that a subclass of the JDK's class would. Every public method is run on
 * a spy of each, and on every kind of view, iterator and spliterator that can be reached from it.
 */
class SubclassTest {
  private static final SortedMap<Integer, Integer> CONTENTS =
      new TreeMap<>(Map.of(0, 0, 2, 2, 4, 4, 6, 6, 8, 8));

  /** Views are explored further only if they were made with these. */
  private static final List<Object> BOUNDS = Arrays.asList(2, 8, true);

  @TempDir Path folder;

  private final List<String> differences = new ArrayList<>();
  private final Set<String> called = new HashSet<>();

  @Test
  void theMapAndItsViewsCallWhatTheJdksDo() throws Exception {
    compare(ConcurrentSkipListMap.class, ConcurrentSplayListMap.class, SortedMap.class, CONTENTS);
  }

  @Test
  void theSetAndItsViewsCallWhatTheJdksDo() throws Exception {
    compare(
        ConcurrentSkipListSet.class,
        ConcurrentSplayListSet.class,
        SortedSet.class,
        new TreeSet<>(CONTENTS.keySet()));
  }

  @Test
  @SuppressWarnings("serial")
  void aDefaultValueFromGetIsNoMapping() {
    Map<String, Integer> counts =
        new ConcurrentSplayListMap<>() {
          @Override
          public Integer get(Object key) {
            return Objects.requireNonNullElse(super.get(key), 0);
          }
        };
    assertEquals(0, counts.get("a"));
    assertFalse(counts.containsKey("a"));
    assertEquals(1, counts.computeIfAbsent("a", String::length));
    assertEquals(Set.of("a"), counts.keySet());
  }

  @Test
  @SuppressWarnings("serial")
  void iteratorsAndViewsRemoveThroughTheMap() {
    List<Object> removed = new ArrayList<>();
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>() {
          @Override
          public Integer remove(Object key) {
            removed.add(key);
            return super.remove(key);
          }
        };
    Iterator<Integer> values = fill(map, 5).values().iterator();
    assertEquals(0, values.next());
    values.remove();
    map.headMap(3).clear();
    map.descendingMap().clear();
    assertEquals(List.of(0, 1, 2, 3, 4), removed);
    assertTrue(map.isEmpty());
  }

  private void compare(Class<?> jdkType, Class<?> ourType, Class<?> sorted, Object contents)
      throws ReflectiveOperationException, IOException {
    Class<?> jdkSpy = Spies.subclassOf(jdkType, folder);
    Class<?> ourSpy = Spies.subclassOf(ourType, folder);
    for (Constructor<?> constructor : jdkSpy.getConstructors()) {
      Class<?>[] types = constructor.getParameterTypes();
      Object[] arguments =
          Arrays.stream(types).map(type -> type.isInstance(contents) ? contents : null).toArray();
      note(
          constructor,
          observe(() -> constructor.newInstance(arguments)),
          observe(() -> ourSpy.getConstructor(types).newInstance(arguments)));
    }
    Constructor<?> jdk = jdkSpy.getConstructor(sorted);
    Constructor<?> ours = ourSpy.getConstructor(sorted);
    explore(() -> jdk.newInstance(contents), () -> ours.newInstance(contents));

    assertEquals("", String.join("\n", differences.stream().limit(30).toList()));
    assertEquals(Spies.overridable(jdkType).keySet(), new TreeSet<>(called));
  }

  private interface Action {
    Object run() throws ReflectiveOperationException, IOException;
  }

  /** The way to one view, in the JDK's class and in ours. Each run starts from a new spy. */
  private record Route(String name, Action jdk, Action ours) {}

  private record Outcome(List<String> calls, String result) {}

  private void explore(Action jdkRoot, Action ourRoot)
      throws ReflectiveOperationException, IOException {
    Queue<Route> routes = new ArrayDeque<>(List.of(new Route("spy", jdkRoot, ourRoot)));
    Set<List<Object>> kinds = new HashSet<>();
    for (Route route = routes.poll(); route != null; route = routes.poll()) {
      Route from = route;
      Object jdkSample = from.jdk.run();
      Object ourSample = from.ours.run();
      if (jdkSample instanceof Serializable) {
        note(
            from.name + " written",
            observe(() -> SerialFormTest.write(jdkSample).length > 0),
            observe(() -> SerialFormTest.write(ourSample).length > 0));
      }
      for (Method method : methodsOfBoth(jdkSample, ourSample)) {
        for (List<Object> arguments : argumentLists(method, jdkSample)) {
          String name = from.name + "." + method.getName() + arguments;
          Object jdkTarget = from.jdk.run();
          Object ourTarget = from.ours.run();
          Outcome expected = observe(() -> call(jdkTarget, method, arguments));
          Outcome actual = observe(() -> call(ourTarget, method, arguments));
          if (ourSample instanceof Spliterator) {
            // The JDK's split at random or not at all, and those of a range report little.
            note(name, expected.calls, actual.calls);
            continue;
          }
          note(name, expected, actual);
          if (expected.result.equals("a view")
              && actual.result.equals("a view")
              && arguments.stream().allMatch(BOUNDS::contains)) {
            Route next =
                new Route(
                    name,
                    () -> call(from.jdk.run(), method, arguments),
                    () -> call(from.ours.run(), method, arguments));
            Object view = next.jdk.run();
            boolean isCursor = view instanceof Iterator || view instanceof Spliterator;
            if (kinds.add(
                List.of(
                    jdkSample.getClass(),
                    view.getClass(),
                    next.ours.run().getClass(),
                    String.valueOf(isCursor ? jdkSample : view)))) {
              routes.add(next);
            }
          }
          if (jdkSample instanceof Map || jdkSample instanceof Collection) {
            note(name + " leaves", jdkTarget.toString(), ourTarget.toString());
          }
        }
      }
    }
  }

  private void note(Object what, Object expected, Object actual) {
    if (!expected.equals(actual)) {
      differences.add(what + ": the JDK " + expected + ", ours " + actual);
    }
  }

  private Outcome observe(Action action) throws ReflectiveOperationException, IOException {
    Spies.CALLS.clear();
    Object result;
    try {
      result = action.run();
    } catch (InvocationTargetException thrown) {
      result = thrown.getCause().getClass();
    }
    if (result instanceof Stream<?> stream) {
      result = Arrays.toString(stream.map(String::valueOf).sorted().toArray());
    } else if (result instanceof Object[] array) {
      result = Arrays.toString(array);
    } else if (result instanceof Comparator) {
      result = "a comparator";
    } else if (result instanceof Map
        || result instanceof Collection
        || result instanceof Iterator
        || result instanceof Spliterator) {
      result = "a view";
    }
    called.addAll(Spies.CALLS);
    return new Outcome(List.copyOf(Spies.CALLS), String.valueOf(result));
  }

  private static Object call(Object target, Method method, List<Object> arguments)
      throws ReflectiveOperationException {
    if (target instanceof Iterator<?> iterator
        && method.getName().equals("remove")
        && iterator.hasNext()) {
      iterator.next();
    }
    return method.getName().equals("clone")
        ? target.getClass().getMethod("clone").invoke(target)
        : method.invoke(target, arguments.toArray());
  }

  /** The views' classes are not public, so their methods are taken from the types they share. */
  private static Collection<Method> methodsOfBoth(Object jdk, Object ours)
      throws NoSuchMethodException {
    Map<String, Method> methods = new TreeMap<>();
    Queue<Class<?>> types = new ArrayDeque<>(List.of(jdk.getClass()));
    for (Class<?> type = types.poll(); type != null; type = types.poll()) {
      if (type.isInstance(ours)
          && (type.isInterface() || (type == Object.class && jdk instanceof Serializable))) {
        methods.putAll(Spies.overridable(type));
      }
      Collections.addAll(types, type.getInterfaces());
      Stream.ofNullable(type.getSuperclass()).forEach(types::add);
    }
    if (jdk instanceof Collection) {
      methods.put("toString()", Object.class.getMethod("toString"));
      if (!(jdk instanceof Set)) {
        methods.remove("hashCode()"); // It is the identity's.
      }
    }
    if (jdk instanceof Cloneable) {
      methods.put("clone()", jdk.getClass().getMethod("clone"));
    }
    return methods.values();
  }

  private static List<List<Object>> argumentLists(Method method, Object target) {
    List<List<Object>> lists = List.of(List.of());
    for (Class<?> type : method.getParameterTypes()) {
      List<List<Object>> longer = new ArrayList<>();
      for (List<Object> list : lists) {
        for (Object argument : method.getName().equals("equals") ? peers(target) : samples(type)) {
          longer.add(Stream.concat(list.stream(), Stream.of(argument)).toList());
        }
      }
      lists = longer;
    }
    return lists;
  }

  private static List<?> peers(Object target) {
    if (target instanceof Map<?, ?> map) {
      Map<Object, Object> reversed = new TreeMap<>(Collections.reverseOrder());
      reversed.putAll(map);
      return List.of(
          new HashMap<>(map),
          new TreeMap<>(map),
          reversed,
          Map.of(0, 0),
          Map.of("a", 0),
          CONTENTS.headMap(8),
          fill(new TreeMap<>(), 9),
          "text");
    }
    return List.of(new HashSet<>((Collection<?>) target), Set.of(4), Set.of("a"), "text");
  }

  private static List<?> samples(Class<?> type) {
    if (type == Object.class) {
      return Arrays.asList(2, 5, 8, Map.entry(4, 4), null);
    } else if (type == boolean.class) {
      return List.of(true, false);
    } else if (type == int.class) {
      return List.of(Spliterator.SORTED);
    } else if (type == Map.class) {
      return List.of(new TreeMap<>(Map.of(3, 3, 4, 5)));
    } else if (type == Collection.class) {
      return List.of(
          List.of(),
          List.of(4),
          List.of(Map.entry(4, 4)),
          List.of(1, 2, 3, 4, 5),
          List.copyOf(CONTENTS.entrySet()));
    } else if (type == Object[].class) {
      return List.of((Object) new Object[0]);
    } else if (type == IntFunction.class) {
      return List.<IntFunction<?>>of(Object[]::new);
    } else if (type == Predicate.class) {
      return List.<Predicate<?>>of(element -> element.toString().startsWith("4"));
    } else if (type == Function.class) {
      return List.<Function<?, ?>>of(key -> 1, key -> null);
    } else if (type == BiFunction.class) {
      return List.<BiFunction<?, ?, ?>>of((key, value) -> 1, (key, value) -> null);
    } else if (type == Consumer.class) {
      return List.<Consumer<?>>of(element -> {});
    } else if (type == BiConsumer.class) {
      return List.<BiConsumer<?, ?>>of((key, value) -> {});
    }
    throw new AssertionError("no samples of " + type);
  }
}
