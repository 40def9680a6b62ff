package org.splaylist.cli.trace;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.HexFormat;
import java.util.Map;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Turns bytes into characters, going by what the first bytes say and never by a file's name. */
final class Decoding {
  /** Stands for bytes that do not decode, so that the error can name their line. */
  static final char UNDECODABLE = '\uffff';

  private static final String GZIP = "1f8b";
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "504b0304", "a zip archive or a spreadsheet",
          "d0cf11e0", "a spreadsheet",
          "fd377a58", "compressed with xz",
          "28b52ffd", "compressed with zstd");

  private Decoding() {}

  static Reader open(InputStream source) throws IOException {
    InputStream in = new BufferedInputStream(source);
    if (firstBytes(in).startsWith(GZIP)) {
      in = new BufferedInputStream(new Unzipped(in));
    }
    String start = firstBytes(in);
    String format = OTHER_FORMATS.get(start);
    if (format != null) {
      throw new TraceException("this is " + format + "; a trace is text or CSV, plain or gzipped");
    }
    return new InputStreamReader(
        in,
        Charset.forName(encoding(start))
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE)));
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

  private static String firstBytes(InputStream in) throws IOException {
    in.mark(Integer.BYTES);
    String start = HexFormat.of().formatHex(in.readNBytes(Integer.BYTES));
    in.reset();
    return start;
  }

  /** The JDK's stream would stop in silence at damage between members, or when a pipe is slow. */
  private static final class Unzipped extends InputStream {
    private final InputStream members;

    Unzipped(InputStream zipped) throws TraceException {
      try {
        members =
            GzipCompressorInputStream.builder()
                .setInputStream(zipped)
                .setDecompressConcatenated(true)
                .get();
      } catch (IOException e) {
        throw damaged(e);
      }
    }

    @Override
    public int read() throws TraceException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws TraceException {
      try {
        return members.read(buffer, offset, length);
      } catch (IOException e) {
        throw damaged(e);
      }
    }

    private static TraceException damaged(IOException cause) {
      TraceException damaged = new TraceException("the gzip data is cut short or damaged");
      damaged.initCause(cause);
      return damaged;
    }
  }
}
