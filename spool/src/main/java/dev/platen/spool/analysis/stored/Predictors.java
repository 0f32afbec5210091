package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Undoes the row filters of PNG and TIFF, both of which PDF borrows (ISO 32000-1 §7.4.4.4). */
final class Predictors {
  private static final int MOST_ROW_BYTES = 2 * Budget.MEGABYTE;

  private Predictors() {}

  static int rowBytes(int pixels, int samples, int bits) throws IOException {
    if (pixels < 1 || samples < 1 || samples > 32 || bits < 1 || bits > 16) {
      throw new IOException("An image's rows have an impossible layout.");
    }
    long bytes = ((long) pixels * samples * bits + 7) / 8;
    OverLimit.check(bytes, MOST_ROW_BYTES, "bytes in a row of an image");
    return (int) bytes;
  }

  static InputStream png(InputStream in, int pixels, int samples, int bits, Budget budget)
      throws IOException {
    int step = rowBytes(1, samples, bits);
    return new Decoder(in, rowBytes(pixels, samples, bits), budget) {
      private final byte[] above = new byte[block.length];

      @Override
      int decode() throws IOException {
        int filter = in.read();
        System.arraycopy(block, 0, above, 0, block.length);
        int count = in.readNBytes(block, 0, block.length);
        unfilter(filter, block, above, step);
        return count == 0 ? -1 : count;
      }
    };
  }

  static InputStream tiff(
      InputStream in, int pixels, int samples, int bits, ByteOrder order, Budget budget)
      throws IOException {
    if (bits != 8 && bits != 16) {
      throw new IOException("Differences between " + bits + "-bit samples are not read.");
    }
    int step = rowBytes(1, samples, bits);
    return new Decoder(in, rowBytes(pixels, samples, bits), budget) {
      private final ByteBuffer words = ByteBuffer.wrap(block).order(order);

      @Override
      int decode() throws IOException {
        int count = in.readNBytes(block, 0, block.length);
        if (bits == 8) {
          addLeft(block, step);
        } else {
          for (int i = step; i < block.length; i += 2) {
            words.putShort(i, (short) (words.getShort(i) + words.getShort(i - step)));
          }
        }
        return count == 0 ? -1 : count;
      }
    };
  }

  private static void unfilter(int filter, byte[] row, byte[] above, int step) {
    if (filter == 1) {
      addLeft(row, step);
    } else if (filter >= 2 && filter <= 4) {
      for (int i = 0; i < row.length; i++) {
        int left = i < step ? 0 : row[i - step] & 0xFF;
        int up = above[i] & 0xFF;
        int predicted =
            switch (filter) {
              case 2 -> up;
              case 3 -> (left + up) / 2;
              default -> paeth(left, up, i < step ? 0 : above[i - step] & 0xFF);
            };
        row[i] = (byte) (row[i] + predicted);
      }
    }
  }

  private static void addLeft(byte[] row, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += row[i - step];
    }
  }

  private static int paeth(int left, int up, int corner) {
    int toLeft = Math.abs(up - corner);
    int toUp = Math.abs(left - corner);
    int toCorner = Math.abs(left + up - 2 * corner);
    if (toLeft <= toUp && toLeft <= toCorner) {
      return left;
    }
    return toUp <= toCorner ? up : corner;
  }
}
