package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;

/** How an image's bytes stand for colours. A format's reader sets what is out of the ordinary. */
final class PixelLayout {
  enum Alpha {
    NONE,
    STRAIGHT,
    PREMULTIPLIED
  }

  final InkSpace space;
  final int bits;

  /** Samples in a pixel: the colour's, then alpha, then any others. */
  int samples;

  Alpha alpha = Alpha.NONE;
  ByteOrder order = ByteOrder.BIG_ENDIAN;

  /** For each component, the values of the least and the greatest sample. */
  float[] decode;

  /** For each component, the least and the greatest sample of pixels that are not painted. */
  int[] colorKey = {};

  /** Whether the first three samples are JPEG's luma and chroma. */
  boolean ycc;

  PixelLayout(InkSpace space, int bits) throws IOException {
    if (Integer.bitCount(bits) != 1 || bits < 1 || bits > 16) {
      throw new IOException("Samples of " + bits + " bits are not read.");
    }
    this.space = space;
    this.bits = bits;
    this.samples = space.components();
    this.decode = space.decode(bits);
  }

  int sample(byte[] row, int index) {
    if (bits == 16) {
      int first = row[2 * index] & 0xFF;
      int second = row[2 * index + 1] & 0xFF;
      return order == ByteOrder.BIG_ENDIAN ? (first << 8) | second : (second << 8) | first;
    }
    int bit = index * bits;
    return (row[bit >> 3] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
  }

  /** A sample on the scale of 0 to 255. */
  int level(int sample) {
    return bits == 8 ? sample : bits == 16 ? sample >> 8 : sample * 255 / ((1 << bits) - 1);
  }

  boolean isKeyedOut(byte[] row, int firstSample) {
    for (int i = 0; i < colorKey.length / 2; i++) {
      int sample = sample(row, firstSample + i);
      if (sample < colorKey[2 * i] || sample > colorKey[2 * i + 1]) {
        return false;
      }
    }
    return colorKey.length > 0;
  }

  /** The colour of a pixel whose samples are on the scale of 0 to 255. Overwrites them. */
  int toRgb(float[] levels) throws IOException {
    if (ycc) {
      float luma = levels[0];
      float blue = levels[1] - 128;
      float red = levels[2] - 128;
      levels[0] = luma + 1.402f * red;
      levels[1] = luma - 0.344136f * blue - 0.714136f * red;
      levels[2] = luma + 1.772f * blue;
      for (int i = 0; levels.length == 4 && i < 3; i++) {
        levels[i] = 255 - levels[i]; // YCCK is made from the complements of C, M and Y.
      }
    }
    for (int i = 0; i < levels.length; i++) {
      levels[i] = decode[2 * i] + levels[i] * (1 / 255f) * (decode[2 * i + 1] - decode[2 * i]);
    }
    return space.toRgb(levels);
  }

  /** The colour of each level of an image that has one component. */
  int[] table() throws IOException {
    int[] table = new int[256];
    for (int level = 0; level < table.length; level++) {
      table[level] = toRgb(new float[] {level});
    }
    return table;
  }

  /** Whether no sample could stand for anything but grey. */
  boolean isAlwaysGray() throws IOException {
    return space == InkSpace.GRAY
        || (space.components() == 1
            && Arrays.stream(table()).allMatch(rgb -> Rgb.spread(rgb) == 0));
  }
}
