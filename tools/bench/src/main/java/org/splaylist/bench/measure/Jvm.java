package org.splaylist.bench.measure;

import java.util.List;

/** The flags of the JVMs that are forked for a measurement. */
final class Jvm {
  private static final int LARGE = 1_000_000;

  private Jvm() {}

  static int heapMegabytes(int entries) {
    return entries > LARGE ? 8_192 : 2_048;
  }

  static List<String> flags(int heapMegabytes, int youngMegabytes) {
    return List.of(
        "-Xms" + heapMegabytes + "m",
        "-Xmx" + heapMegabytes + "m",
        "-Xmn" + youngMegabytes + "m",
        // Else page faults swamp whatever allocates.
        "-XX:+AlwaysPreTouch",
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UseTransparentHugePages");
  }
}
