package org.splaylist.cli.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.cli.trace.Reading.assertRefused;
import static org.splaylist.cli.trace.Reading.read;
import static org.splaylist.cli.trace.Reading.show;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class DecompressionTest {
  enum Packer {
    GZIP,
    XZ,
    ZSTD,
    BZIP2;

    byte[] pack(byte[] bytes) throws IOException {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out =
          switch (this) {
            case GZIP -> new GZIPOutputStream(packed);
            case XZ -> new XZOutputStream(packed, new LZMA2Options(0));
            case ZSTD -> new ZstdOutputStream(packed).setChecksum(true);
            case BZIP2 -> new BZip2CompressorOutputStream(packed, 1);
          }) {
        out.write(bytes);
      }
      return packed.toByteArray();
    }

    byte[] pack(String text) throws IOException {
      return pack(text.getBytes(UTF_8));
    }
  }

  @ParameterizedTest
  @EnumSource(Packer.class)
  void membersThatArriveApartAreAllRead(Packer packer) throws IOException {
    InputStream pipe =
        new SequenceInputStream(
            new ByteArrayInputStream(packer.pack("put 5\n")),
            new ByteArrayInputStream(packer.pack("-7\nfloor 5\n")));
    assertEquals("Long: PUT 5|GET -7|FLOOR 5", show(read(pipe)));
  }

  @ParameterizedTest
  @EnumSource(Packer.class)
  void dataCutAtAnyByteOrFollowedByJunkIsRefused(Packer packer) throws IOException {
    byte[] member = packer.pack("put 5\nget -7\n");
    byte[] two = ByteBuffer.allocate(2 * member.length).put(member).put(member).array();
    String message = "the " + packer.name().toLowerCase(Locale.ROOT) + " data is cut short";
    for (int length = 10; length < two.length + 20; length++) {
      byte[] damaged = Arrays.copyOf(two, length);
      Arrays.fill(damaged, Math.min(length, two.length), length, (byte) 'x');
      if (length != member.length && length != two.length) {
        assertRefused(message, () -> read(damaged));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Packer.class)
  void aBombIsLeftUnreadOnceItMeetsALimit(Packer packer) throws IOException {
    byte[] member = packer.pack("1\n".repeat(10_000));
    List<ByteArrayInputStream> members =
        Stream.generate(() -> new ByteArrayInputStream(member)).limit(50_000).toList();
    InputStream bomb = new SequenceInputStream(Collections.enumeration(members));
    TraceLimits limits = new TraceLimits(9, 1_000_000, 9, 50_000, 9, 9);
    assertRefused(
        "line ...more than 50,000 characters in the trace",
        () -> TraceReader.read(bomb, TraceOptions.NONE, limits));
    assertEquals(member.length, members.get(members.size() / 2).available());
  }

  @Test
  void aHeaderThatAsksForAGigabyteIsRefused() throws IOException {
    byte[] xz = Packer.XZ.pack("1\n");
    xz[16] = 36; // The size of the dictionary, in the first block's header.
    CRC32 checksum = new CRC32();
    checksum.update(xz, 12, 8);
    ByteBuffer.wrap(xz).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) checksum.getValue());
    assertRefused("the xz data needs a window of more than 128 MiB...xz -dc", () -> read(xz));

    byte[] zstd = HexFormat.of().parseHex("28b52ffd" + "00a0" + "110000" + "310a");
    assertRefused("the zstd data needs a window of more than 128 MiB", () -> read(zstd));
    zstd[5] = (byte) 0x88; // A window of 128 MiB, where it was 1 GiB.
    assertEquals("Long: GET 1", show(read(zstd)));
  }

  @Test
  void whatIsBinaryIsCalledSo() throws IOException {
    byte[] noise = new byte[300];
    new Random(1).nextBytes(noise);
    ByteBuffer big = ByteBuffer.allocate(40_000);
    ByteBuffer little = ByteBuffer.allocate(40_000).order(ByteOrder.LITTLE_ENDIAN);
    for (int key = 200; big.hasRemaining(); key++) {
      big.putInt(key);
      little.putInt(key);
    }
    byte[] twice = Packer.GZIP.pack(Packer.XZ.pack("1\n"));
    for (byte[] bytes :
        List.of(noise, big.array(), little.array(), Packer.ZSTD.pack(noise), twice)) {
      assertRefused("this is a binary file", () -> read(bytes));
    }
  }

  @Test
  void theSourceIsLeftOpen() throws IOException {
    boolean[] open = {true};
    read(
        new ByteArrayInputStream(Packer.ZSTD.pack("1\n")) {
          @Override
          public void close() {
            open[0] = false;
          }
        });
    assertTrue(open[0]);
  }
}
