package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A virtual thread in a class initializer cannot leave its carrier. If it waited for a writer that
 * has none, neither would run again. That would ruin this JVM's scheduler, so another runs it.
 */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadTest {
  private static final int WRITERS = 8;
  private static final int ROUNDS = 200;
  private static final int SHARED_KEYS = 40;

  @ParameterizedTest
  @ValueSource(strings = {"0.01", "1"})
  void writersInClassInitializersMakeProgress(String probability, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.virtualThreadScheduler.parallelism=1",
                "-Djdk.virtualThreadScheduler.maxPoolSize=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                probability)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertTrue(child.waitFor(60, TimeUnit.SECONDS), "the writers are stuck");
    } finally {
      child.destroyForcibly();
    }
    String printed = Files.readString(output);
    assertEquals(0, child.exitValue(), printed);
    assertTrue(printed.contains(WRITERS * ROUNDS + " writes kept"), printed);
  }

  static final class Child {
    private static final AtomicInteger WRITES = new AtomicInteger();
    private static ConcurrentSplayListMap<Integer, Integer> map;

    static void write() {
      int number = WRITES.getAndIncrement();
      map.put(SHARED_KEYS + number, number);
      for (int i = 0; i < 4; i++) {
        int key = (number + 7 * i) % SHARED_KEYS;
        map.remove(key);
        map.put(key, number);
      }
    }

    @SuppressWarnings("ThreadPriorityCheck") // The yield is the point.
    public static void main(String[] arguments) throws Exception {
      map =
          ConcurrentSplayListMap.<Integer>builder()
              .comparator(
                  (first, second) -> {
                    Thread.yield(); // Gives up the carrier in mid-operation, unless pinned.
                    return first.compareTo(second);
                  })
              .rebalancingProbability(Double.parseDouble(arguments[0]))
              .build();
      byte[] initializer;
      try (InputStream in =
          Child.class.getResourceAsStream("VirtualThreadTest$Initializer.class")) {
        initializer = in.readAllBytes();
      }
      ExecutorService threads =
          (ExecutorService)
              Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
      List<Future<?>> writers = new ArrayList<>();
      for (int writer = 0; writer < WRITERS; writer++) {
        writers.add(
            threads.submit(
                () -> {
                  for (int round = 0; round < ROUNDS; round++) {
                    if (round % 4 == 3) {
                      // Each definition is a new class, and so runs the initializer again.
                      MethodHandles.lookup().defineHiddenClass(initializer, true);
                    } else {
                      write();
                    }
                  }
                  return null;
                }));
      }
      for (Future<?> writer : writers) {
        writer.get();
      }
      System.out.println(map.tailMap(SHARED_KEYS).size() + " writes kept");
    }
  }

  static final class Initializer {
    static {
      Child.write();
    }

    private Initializer() {}
  }
}
