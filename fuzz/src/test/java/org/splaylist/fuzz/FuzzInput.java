package org.splaylist.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.splaylist.support.Tier;

/** What the JQF targets share. */
final class FuzzInput {
  private FuzzInput() {}

  /** Not {@code readNBytes}: JQF's stream fails if it is read again after its end. */
  static byte[] read(InputStream input, int limit) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (bytes.size() < limit) {
      int next = input.read();
      if (next < 0) {
        break;
      }
      bytes.write(next);
    }
    return bytes.toByteArray();
  }

  static String howToRepeat(Class<?> target, String corpus) {
    String command = Tier.current().reproduce("fuzz", target.getSimpleName());
    return "With the input in fuzz/" + corpus + ", run again: " + command;
  }
}
