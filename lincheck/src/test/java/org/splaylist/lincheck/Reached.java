package org.splaylist.lincheck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the code that {@link Marker} writes calls. Each class loader has its own copy of this class,
 * and each copy writes the numbers of its marks to a new file when the JVM ends.
 */
public final class Reached {
  /** The system property that names the folder for those files. */
  static final String FOLDER = "splaylist.reached";

  private static final boolean[] MARKS = new boolean[1 << 14];

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Reached::write));
  }

  private Reached() {}

  /** It orders no memory access, so it hides no race. */
  public static void mark(int number) {
    if (!MARKS[number]) {
      MARKS[number] = true;
    }
  }

  private static void write() {
    List<String> numbers =
        IntStream.range(0, MARKS.length).filter(n -> MARKS[n]).mapToObj(String::valueOf).toList();
    try {
      Files.write(Files.createTempFile(Path.of(System.getProperty(FOLDER)), "", ".txt"), numbers);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
