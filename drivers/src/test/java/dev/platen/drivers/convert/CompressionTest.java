package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.FilterFactory;

class CompressionTest {
  /** Stretches of noise and of one value, of every length around the codes' limits. */
  @Provide
  Arbitrary<byte[]> rows() {
    return Arbitraries.longs()
        .map(
            seed -> {
              Random random = new Random(seed);
              byte[] row = new byte[1 + random.nextInt(1 << random.nextInt(15))];
              random.nextBytes(row);
              for (int at = 0; at < row.length; at += random.nextInt(300)) {
                int end = Math.min(row.length, at + random.nextInt(1 << random.nextInt(11)));
                Arrays.fill(row, at, end, (byte) random.nextInt(2));
                at = end;
              }
              return row;
            });
  }

  @Property(seed = "1", tries = 300)
  void pclRowsUnpackToWhatWasPacked(@ForAll("rows") byte[] row, @ForAll("rows") byte[] before) {
    byte[] packed = new byte[PackBits.bound(row.length)];
    assertThat(PclReader.unpack(ByteBuffer.wrap(packed, 0, PackBits.pcl(row, packed)), row.length))
        .isEqualTo(row);
    byte[] seed = Arrays.copyOf(before, row.length);
    assertThat(PclReader.patch(ByteBuffer.wrap(packed, 0, DeltaRow.pack(row, seed, packed)), seed))
        .isEqualTo(row);
  }

  @Property(seed = "1", tries = 300)
  void pdfBoxDecodesOurLzwAndAscii85(@ForAll("rows") byte[] row) throws IOException {
    Lzw lzw = new Lzw();
    lzw.add(row);
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Ascii85.write(text, lzw.finish());
    assertThat(text.toString(US_ASCII).lines())
        .noneMatch(line -> line.startsWith("%") || line.length() > 255);
    assertThat(decode(COSName.LZW_DECODE, decode(COSName.ASCII85_DECODE, text.toByteArray())))
        .isEqualTo(row);
  }

  private static byte[] decode(COSName filter, byte[] data) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    FilterFactory.INSTANCE
        .getFilter(filter)
        .decode(new ByteArrayInputStream(data), out, new COSDictionary(), 0);
    return out.toByteArray();
  }
}
