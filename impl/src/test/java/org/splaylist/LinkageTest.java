package org.splaylist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The JVM links a lambda or a concatenation of strings when it first runs. On JDK 25, if the stack
 * overflows just then, a class that linking needs can be broken for good. So the library has none.
 */
class LinkageTest {
  /** A class, because the fault needs a JVM in which no lambda has been linked yet. */
  private static final class Idle
      implements BiFunction<Integer, Integer, Integer>, Consumer<Object> {
    @Override
    public Integer apply(Integer first, Integer second) {
      return first;
    }

    @Override
    public void accept(Object element) {}
  }

  private static final Idle IDLE = new Idle();
  private static final int OPERATIONS = 16;

  private final ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>();

  @Test
  void noClassHasACallSiteThatIsLinkedLateOrUsesAStream() throws Exception {
    Path root = Path.of("target/classes");
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      List<Path> classes = files.filter(file -> file.toString().endsWith(".class")).toList();
      assertTrue(classes.size() > 50);
      for (Path file : classes) {
        String bytes = Files.readString(file, ISO_8859_1);
        Stream.of("LambdaMetafactory", "StringConcatFactory", "SwitchBootstraps", "util/stream")
            .filter(bytes::contains)
            .forEach(name -> found.add(root.relativize(file) + " uses " + name));
      }
    }
    assertEquals(List.of(), found);
  }

  @Test
  void eachOperationOutlivesAnOverflowAtItsFirstUse() throws Exception {
    NewJvm.run(List.of("-Xss256k", "-XX:MaxJavaStackTraceDepth=16"), getClass());
  }

  public static void main(String[] arguments) {
    LinkageTest test = new LinkageTest();
    test.map.put(0, 0);
    for (int operation = 0; operation < OPERATIONS; operation++) {
      test.runAway(operation);
      test.use(operation);
    }
  }

  /** Overflows the stack, then tries the operation in each frame on the way back until it works. */
  @SuppressWarnings("InfiniteRecursion")
  private boolean runAway(int operation) {
    try {
      if (runAway(operation)) {
        return true;
      }
    } catch (StackOverflowError bottom) {
      return false;
    }
    try {
      use(operation);
      return true;
    } catch (StackOverflowError noRoom) {
      return false;
    }
  }

  private void use(int operation) {
    switch (operation) {
      case 0 -> map.pollFirstEntry();
      case 1 -> {
        for (int key = 0; key < 200; key++) {
          map.put(key, key);
        }
      }
      case 2 -> map.merge(1, 1, IDLE);
      case 3 -> map.computeIfPresent(1, IDLE);
      case 4 -> map.pollLastEntry();
      case 5 -> map.subMap(20, 60).pollLastEntry();
      case 6 -> IDLE.accept(map.headMap(50).size());
      case 7 -> map.subMap(20, 90).clear();
      case 8 -> IDLE.accept(map.keySet().toArray());
      case 9 -> IDLE.accept(map.keyStats());
      case 10 -> IDLE.accept(map.clone());
      case 11 -> {
        Spliterator<Map.Entry<Integer, Integer>> entries = map.entrySet().spliterator();
        entries.trySplit();
        entries.forEachRemaining(IDLE);
      }
      case 12 -> map.descendingKeySet().forEach(IDLE);
      case 13 -> map.apply(new Batch<Integer, Integer>().expectAbsent(-1).put(7, 7).remove(150));
      case 14 -> {
        try (MapSnapshot<Integer, Integer> then = map.openSnapshot()) {
          map.put(1, 2);
          then.headMap(100, true).descendingKeySet().forEach(IDLE);
          IDLE.accept(then.size());
        }
      }
      default -> map.clear();
    }
  }
}
