package org.splaylist.cli.trace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splaylist.cli.trace.Reading.assertRefused;
import static org.splaylist.cli.trace.Reading.read;
import static org.splaylist.cli.trace.Reading.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void endlessInputMeetsALimit() {
    assertRefused("line 1: more than 4,096 characters in a line", () -> read(endless("x")));
    assertRefused("line 2000001: more than 2,000,000 blank lines", () -> read(endless("\n")));
  }

  @Test
  void eachLimitAdmitsItsValueAndNoMore() throws IOException {
    TraceLimits limits = new TraceLimits(4, 3, 2, 14, 2, 6);
    for (TraceOptions options : List.of(TraceOptions.NONE, TraceOptions.WHOLE_LINES)) {
      assertEquals(3, TraceReader.read(stream("1234\n\n\n56\n56\n\n"), options, limits).size());
      for (String past :
          List.of(
              "12345",
              "1\n1\n1\n1",
              "a\na\na\na",
              "\n\n\n1",
              "1234\n1234\n1234\n",
              "1\n2\n3",
              "1234\n567")) {
        assertRefused(
            "line ...which is the limit", () -> TraceReader.read(stream(past), options, limits));
      }
    }
    assertRefused(
        "line 3: more than 2 blank lines or comments",
        () -> TraceReader.read(stream("# a\n# b\n# c\n1"), TraceOptions.NONE, limits));
  }

  private static InputStream endless(String character) {
    return new InputStream() {
      @Override
      public int read() {
        return character.charAt(0);
      }

      @Override
      public int read(byte[] buffer, int offset, int length) {
        Arrays.fill(buffer, offset, offset + length, (byte) read());
        return length;
      }
    };
  }
}
