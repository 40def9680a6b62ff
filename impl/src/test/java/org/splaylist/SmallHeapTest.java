package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Reads and copies maps in a new JVM, whose heap has little more room than the JDK's map needs. */
@ExtendWith(Reproduce.class)
class SmallHeapTest {
  private static final int ENTRIES = 200_000;
  private static final String HEAP = "-Xmx17m";

  @TempDir Path folder;

  @Test
  void whatTheJdksMapReadsInAHeapFitsThere() throws Exception {
    NavigableMap<Integer, Boolean> jdk = fill(new ConcurrentSkipListMap<>());
    ConcurrentSplayListMap<Integer, Boolean> map = new ConcurrentSplayListMap<>(jdk);
    ToLongFunction<Integer> prefix = (ToLongFunction<Integer> & Serializable) key -> key;
    assertEquals(
        List.of("jdk", "map", "prefixed", "view", "set"),
        runInSmallHeap(
            store("jdk", jdk),
            store("map", map),
            store(
                "prefixed",
                fill(ConcurrentSplayListMap.<Integer>builder().keyPrefix(prefix).build())),
            store("view", map.descendingMap()),
            store("set", new ConcurrentSplayListSet<>(map))));
  }

  @Test
  void aCopyNeedsRoomOnlyForItself() throws Exception {
    assertEquals(List.of("clone", "copy", "clone of a set"), runInSmallHeap());
  }

  private static <M extends Map<Integer, Boolean>> M fill(M map) {
    for (int key = 0; key < ENTRIES; key++) {
      map.put(key, true);
    }
    return map;
  }

  private String store(String name, Object object) throws IOException {
    return Files.write(folder.resolve(name), SerialFormTest.write(object)).toString();
  }

  private List<String> runInSmallHeap(String... files) throws Exception {
    // The test's own class path would not do, since the index of each jar takes room in the heap.
    String classPath =
        placeOf(Child.class) + File.pathSeparator + placeOf(ConcurrentSplayListMap.class);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(HEAP, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", classPath, Child.class.getName()));
    command.addAll(List.of(files));
    Path output = folder.resolve("output");
    Path errors = folder.resolve("errors");
    Process jvm =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile())
            .start();
    try {
      assertTrue(jvm.waitFor(5, TimeUnit.MINUTES), "it hangs");
      assertEquals(0, jvm.exitValue(), Files.readString(output) + Files.readString(errors));
      return Files.readAllLines(output);
    } finally {
      jvm.destroyForcibly();
    }
  }

  private static Path placeOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  /** Reads each file, or makes copies if it is given none. It names each result that is whole. */
  static final class Child {
    private Child() {}

    public static void main(String[] files) throws Exception {
      for (String file : files) {
        report(Path.of(file).getFileName().toString(), read(Path.of(file)));
      }
      if (files.length == 0) {
        ConcurrentSplayListMap<Integer, Boolean> map = fill(new ConcurrentSplayListMap<>());
        report("clone", map.clone());
        report("copy", new ConcurrentSplayListMap<>(map));
        report("clone of a set", new ConcurrentSplayListSet<>(map).clone());
      }
    }

    private static Object read(Path file) throws IOException, ClassNotFoundException {
      try (ObjectInputStream in =
          new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
        return in.readObject();
      }
    }

    private static void report(String name, Object result) {
      Collection<?> keys = result instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) result;
      if (keys.size() == ENTRIES && keys.contains(ENTRIES - 1)) {
        System.out.println(name);
      }
    }
  }
}
