package org.splaylist.cli.trace;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * Unpacks one layer of compression, going by the first bytes and never by a file's name. Every
 * member of joined files is read. It streams, so the limits on the text stop a bomb.
 */
final class Decompression extends InputStream {
  private static final int SIGNATURE_BYTES = 10;

  /** A header may ask for gigabytes of memory. This is enough for any of the tools' levels. */
  private static final int WINDOW_BITS = 27;

  private static final int WINDOW_KIB = 1 << (WINDOW_BITS - 10);
  private static final int XZ_OVERHEAD_KIB = 1024;

  private enum Format {
    GZIP("gzip", "1f8b.*"),
    XZ("xz", "fd377a585a00.*"),
    ZSTD("zstd", "(28b52ffd|5.2a4d18).*"),
    /** Its first four bytes are letters, so the block's mark is needed to tell it from a key. */
    BZIP2("bzip2", "425a683[1-9](314159265359|177245385090)");

    final String tool;
    final String signature;

    Format(String tool, String signature) {
      this.tool = tool;
      this.signature = signature;
    }
  }

  private final Format format;
  private final InputStream unpacked;

  private Decompression(Format format, InputStream packed) throws TraceException {
    this.format = format;
    try {
      // The JDK's gzip would stop in silence at damage between members, or when a pipe is slow.
      unpacked =
          switch (format) {
            case GZIP ->
                GzipCompressorInputStream.builder()
                    .setInputStream(packed)
                    .setDecompressConcatenated(true)
                    .get();
            case XZ ->
                new XZInputStream(packed, WINDOW_KIB + XZ_OVERHEAD_KIB, new BasicArrayCache());
            case ZSTD -> new ZstdInputStreamNoFinalizer(packed).setLongMax(WINDOW_BITS);
            case BZIP2 -> new BZip2CompressorInputStream(packed, true);
          };
    } catch (IOException e) {
      throw refusal(format, e);
    } catch (LinkageError e) {
      throw new TraceException(
          "the library for " + format.tool + " does not load on this machine" + byPipe(format), e);
    }
  }

  /** Returns the source's plain bytes. Closing them frees the decoder, but not the source. */
  static InputStream open(InputStream source) throws IOException {
    InputStream in =
        new BufferedInputStream(source) {
          @Override
          public void close() {}
        };
    in.mark(SIGNATURE_BYTES);
    String start = HexFormat.of().formatHex(in.readNBytes(SIGNATURE_BYTES));
    in.reset();
    for (Format format : Format.values()) {
      if (start.matches(format.signature)) {
        return new Decompression(format, in);
      }
    }
    return in;
  }

  @Override
  public int read() throws TraceException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws TraceException {
    try {
      return unpacked.read(buffer, offset, length);
    } catch (IOException e) {
      throw refusal(format, e);
    }
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private static TraceException refusal(Format format, IOException cause) {
    boolean tooWide =
        cause instanceof MemoryLimitException
            || (cause instanceof ZstdIOException zstd
                && zstd.getErrorCode() == Zstd.errFrameParameterWindowTooLarge());
    String problem =
        tooWide
            ? "needs a window of more than "
                + WINDOW_KIB / 1024
                + " MiB, which is the limit"
                + byPipe(format)
            : "is cut short or damaged";
    return new TraceException("the " + format.tool + " data " + problem, cause);
  }

  private static String byPipe(Format format) {
    return "; unpack it with " + format.tool + " -dc, into standard input";
  }
}
