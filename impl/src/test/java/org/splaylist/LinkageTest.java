package org.splaylist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The JVM links a lambda or a concatenation of strings when it first runs. On JDK 25, if the stack
 * overflows just then, that call site fails for good. So the library has none.
 */
class LinkageTest {
  private static final BiFunction<Integer, Integer, Integer> SUM = Integer::sum;
  private static final Consumer<Object> IGNORE = Objects::requireNonNull;
  private static final int OPERATIONS = 14;

  private final ConcurrentSplayListMap<Integer, Integer> map =
      new ConcurrentSplayListMap<>(Integer::compare);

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
    } catch (StackOverflowError | InternalError noRoom) {
      return false;
    }
  }

  private void use(int operation) {
    switch (operation) {
      case 0 -> {
        for (int key = 0; key < 200; key++) {
          map.put(key, key);
        }
      }
      case 1 -> map.merge(1, 1, SUM);
      case 2 -> map.computeIfPresent(1, SUM);
      case 3 -> map.pollFirstEntry();
      case 4 -> map.pollLastEntry();
      case 5 -> map.subMap(20, 60).pollLastEntry();
      case 6 -> IGNORE.accept(map.headMap(50).size());
      case 7 -> map.subMap(20, 90).clear();
      case 8 -> IGNORE.accept(map.keySet().toArray());
      case 9 -> IGNORE.accept(map.snapshot());
      case 10 -> IGNORE.accept(map.clone());
      case 11 -> {
        Spliterator<Map.Entry<Integer, Integer>> entries = map.entrySet().spliterator();
        entries.trySplit();
        entries.forEachRemaining(IGNORE);
      }
      case 12 -> map.descendingKeySet().forEach(IGNORE);
      default -> map.clear();
    }
  }
}
