package dev.platen.ipp.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.junit.jupiter.api.Test;

class DecompressorTest {
  @Property(seed = "1951", tries = 200)
  void inflatesRawAndWrappedDeflateHoweverItIsCut(
      @ForAll long seed,
      @ForAll boolean raw,
      @ForAll @IntRange(max = 9) int level,
      @ForAll @IntRange(min = 1, max = 300) int step)
      throws IOException {
    byte[] plain = sample(seed);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed, new Deflater(level, raw))) {
      out.write(plain);
    }

    assertThat(inflate(Compression.DEFLATE, packed.toByteArray(), step)).isEqualTo(plain);
  }

  @Property(seed = "1952", tries = 200)
  void inflatesEveryMemberOfAGzipStreamHoweverItIsCut(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 300) int step) throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (long member = seed; member != seed + 2; member++) {
      plain.writeBytes(sample(member));
      packed.writeBytes(gzip(sample(member), member % 2 == 0));
    }

    assertThat(inflate(Compression.GZIP, packed.toByteArray(), step))
        .isEqualTo(plain.toByteArray());
  }

  @Test
  void refusesAStreamCutAtAnyByteOrWithAWrongChecksum() throws IOException {
    byte[] whole = gzip(new byte[5000], true);
    for (int cut = 1; cut < whole.length; cut++) {
      byte[] part = Arrays.copyOf(whole, cut);
      assertThatThrownBy(() -> inflate(Compression.GZIP, part, 7))
          .hasMessageContaining("ends too early");
    }

    whole[whole.length - 6] ^= 1;
    assertThatThrownBy(() -> inflate(Compression.GZIP, whole, 7)).hasMessageContaining("checksum");
    assertThatThrownBy(() -> inflate(Compression.GZIP, new byte[20], 7))
        .hasMessageContaining("does not start");
  }

  private static byte[] inflate(Compression compression, byte[] packed, int step) {
    Decompressor decompressor = new Decompressor(compression);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    ByteBuf out = Unpooled.wrappedBuffer(new byte[100]);
    for (int at = 0; at < packed.length; at += step) {
      ByteBuf in = Unpooled.wrappedBuffer(packed, at, Math.min(step, packed.length - at));
      do {
        decompressor.inflate(in, out.clear());
        plain.writeBytes(ByteBufUtil.getBytes(out));
      } while (!out.isWritable());
      assertThat(in.isReadable()).isFalse();
    }
    decompressor.requireWhole();
    return plain.toByteArray();
  }

  private static byte[] gzip(byte[] plain, boolean everyField) throws IOException {
    GzipParameters fields = new GzipParameters();
    if (everyField) {
      fields.setFileName("essay.pdf");
      fields.setComment("a comment");
      fields.setHeaderCRC(true);
      fields.setExtraField(new ExtraField().addSubField("AB", new byte[20]));
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GzipCompressorOutputStream(packed, fields)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  private static byte[] sample(long seed) {
    Random random = new Random(seed);
    byte[] bytes = new byte[random.nextInt(5000)];
    int variety = 1 + random.nextInt(256);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) random.nextInt(variety);
    }
    return bytes;
  }
}
