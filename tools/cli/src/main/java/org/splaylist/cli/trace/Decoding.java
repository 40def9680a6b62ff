package org.splaylist.cli.trace;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Map;

/** Turns bytes into characters, going by what the first bytes say and never by a file's name. */
final class Decoding {
  /** Stands for bytes that do not decode, so that the error can name their line. */
  static final char UNDECODABLE = '\uffff';

  /** More than the longest line takes in any encoding. */
  private static final int SAMPLE_BYTES = 1 << 15;

  private static final Map<String, String> BINARY_FORMATS =
      Map.of(
          "504b0304", "a zip archive or a spreadsheet",
          "d0cf11e0", "a spreadsheet",
          "04224d18", "compressed with lz4");

  private Decoding() {}

  static Reader open(InputStream source) throws IOException {
    InputStream in = new BufferedInputStream(source);
    in.mark(SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    String start = HexFormat.of().formatHex(sample, 0, Math.min(sample.length, Integer.BYTES));
    String encoding = encoding(start);
    CharsetDecoder decoder =
        Charset.forName(encoding)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE));
    String text = decoder.decode(ByteBuffer.wrap(sample)).toString();
    boolean guessedWide = !encoding.equals("UTF-8") && !text.startsWith("\ufeff");
    String format = BINARY_FORMATS.get(start);
    if (format != null || hasControls(text) || (guessedWide && isNoText(text, sample.length))) {
      throw new TraceException(
          "this is "
              + (format == null ? "a binary file" : format + ", which is binary")
              + "; a trace is text, plain or compressed once with gzip, xz, zstd or bzip2");
    }
    return new InputStreamReader(in, decoder.reset());
  }

  /** Text in a legacy code page has none, and a stray one or a colour is told with its line. */
  private static boolean hasControls(String text) {
    long controls = text.chars().filter(c -> c < ' ' && "\t\n\r\032\033".indexOf(c) < 0).count();
    return text.indexOf(0) >= 0 || controls > 1 + text.length() / 100;
  }

  /** Binary integers have zero bytes where a wide encoding does. The sample may cut a character. */
  private static boolean isNoText(String text, int bytes) {
    return text.chars().limit(text.length() - 1L).anyMatch(c -> c == UNDECODABLE)
        || (bytes == SAMPLE_BYTES && text.indexOf('\n') < 0 && text.indexOf('\r') < 0);
  }

  /** No trace holds a NUL, so zero bytes give a wide encoding away even without its mark. */
  private static String encoding(String start) {
    if (start.matches("fffe0000|(?!00)..000000")) {
      return "UTF-32LE";
    } else if (start.matches("0000feff|000000(?!00)..")) {
      return "UTF-32BE";
    } else if (start.matches("fffe.*|(?!00)..00(..00)?")) {
      return "UTF-16LE";
    }
    return start.matches("feff.*|00(?!00)..(00..)?") ? "UTF-16BE" : "UTF-8";
  }
}
