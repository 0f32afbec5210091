package dev.platen.spool.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.analysis.scan.Packing;
import dev.platen.spool.analysis.scan.Row;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Rows are written together with their encoding, and must come back however they are cut. */
class UnpackingTest {
  private static final int LENGTH = 400;

  @Property(seed = "1", tries = 300)
  void packedAndDeltaRowsComeBackExactly(@ForAll long seed) {
    Random random = new Random(seed);
    Row row = new Row();
    row.resize(LENGTH);
    byte[] expected = new byte[2 * LENGTH];
    for (int rows = 0; rows < 6; rows++) {
      boolean delta = random.nextBoolean();
      byte[] encoded = delta ? edit(expected, random) : replace(expected, random);
      ByteBuffer data = ByteBuffer.wrap(encoded).order(ByteOrder.LITTLE_ENDIAN);
      row.begin(delta ? Packing.DELTA : Packing.PACK_BITS);
      for (int at = 0; at < encoded.length; ) {
        int end = Math.min(encoded.length, at + 1 + random.nextInt(60));
        row.read(data, at, end);
        at = end;
      }
      byte[] found = new byte[LENGTH];
      for (int at = 0; at < LENGTH; at++) {
        found[at] = (byte) row.get(at);
      }
      assertThat(found).isEqualTo(Arrays.copyOf(expected, LENGTH));
    }
  }

  /** The runs may end before the row does, or after. */
  private static byte[] replace(byte[] row, Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Arrays.fill(row, (byte) 0);
    int end = random.nextInt(LENGTH + 100);
    for (int at = 0; at < end; ) {
      int count = 1 + random.nextInt(random.nextInt(9) == 0 ? 128 : 10);
      boolean repeats = count > 1 && random.nextBoolean();
      for (int i = 0; i < count; i++) {
        row[at + i] = repeats && i > 0 ? row[at] : (byte) random.nextInt();
      }
      out.write(repeats ? 1 - count : count - 1);
      out.write(row, at, repeats ? 1 : count);
      at += count;
    }
    return out.toByteArray();
  }

  private static byte[] edit(byte[] row, Random random) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int end = random.nextInt(LENGTH + 50);
    for (int at = 0; at < end; ) {
      int offset = random.nextInt(random.nextInt(9) == 0 ? 300 : 4);
      int count = 1 + random.nextInt(8);
      out.write((count - 1) << 5 | Math.min(31, offset));
      for (int rest = offset - 31; rest >= 0; rest -= 255) {
        out.write(Math.min(255, rest));
      }
      for (at += offset; count > 0; count--) {
        row[at] = (byte) random.nextInt();
        out.write(row[at++]);
      }
    }
    return out.toByteArray();
  }
}
