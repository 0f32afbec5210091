package dev.platen.benchmarks.counting;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Writes a rendered page as the drivers for raster printers do. */
final class RasterPages {
  private static final int ROW_BYTES = 3 * Page.WIDTH;
  private static final int DPI = 300;
  private static final int SRGB = 19;

  private RasterPages() {}

  static void pwg(Output out, byte[] rgb) {
    ByteBuffer header = ByteBuffer.allocate(1796);
    header.putInt(276, DPI).putInt(280, DPI).putInt(352, 595).putInt(356, 842);
    header.putInt(372, Page.WIDTH).putInt(376, Page.HEIGHT).putInt(384, 8).putInt(388, 24);
    out.writeBytes(header.putInt(392, ROW_BYTES).putInt(400, SRGB).putInt(420, 3).array());
    rows(out, rgb);
  }

  static void urf(Output out, byte[] rgb) {
    ByteBuffer header = ByteBuffer.allocate(32).put(new byte[] {24, 1, 1, 4});
    out.writeBytes(header.putInt(12, Page.WIDTH).putInt(16, Page.HEIGHT).putInt(20, DPI).array());
    rows(out, rgb);
  }

  /** Dithered to one bit, each row in the shorter of two compressions, as LaserJet drivers do. */
  static void monochromePcl(Output out, byte[] rgb) {
    out.text("\033&l26A\033*t300R\033*r1A");
    byte[] before = new byte[Page.WIDTH / 8];
    int method = 0;
    for (int y = 0; y < Page.HEIGHT; y++) {
      byte[] row = dithered(rgb, y);
      byte[] packed = Packing.packBits(row);
      byte[] delta = Packing.delta(row, before);
      int best = delta.length <= packed.length ? 3 : 2;
      out.text(best == method ? "" : "\033*b" + best + "M");
      transfer(out, best == 3 ? delta : packed);
      method = best;
      before = row;
    }
    out.text("\033*rC\f");
  }

  static void colorPcl(Output out, byte[] rgb) {
    out.text("\033&l26A\033*v6W\0\3\10\10\10\10\033*t300R\033*r2480s1A\033*b3M");
    for (int y = 0; y < Page.HEIGHT; y++) {
      transfer(out, Packing.delta(row(rgb, y), y == 0 ? new byte[ROW_BYTES] : row(rgb, y - 1)));
    }
    out.text("\033*rC\f");
  }

  private static void transfer(Output out, byte[] row) {
    out.text("\033*b" + row.length + "W");
    out.writeBytes(row);
  }

  private static byte[] dithered(byte[] rgb, int y) {
    byte[] bits = new byte[Page.WIDTH / 8];
    for (int x = 0; x < Page.WIDTH; x++) {
      if ((rgb[y * ROW_BYTES + 3 * x + 1] & 0xFF) < 8 + (x * 5 + y * 7) % 16 * 15) {
        bits[x / 8] |= (byte) (0x80 >> (x % 8));
      }
    }
    return bits;
  }

  private static void rows(Output out, byte[] rgb) {
    for (int y = 0; y < Page.HEIGHT; ) {
      byte[] row = row(rgb, y);
      int count = 1;
      while (count < 256 && y + count < Page.HEIGHT && Arrays.equals(row, row(rgb, y + count))) {
        count++;
      }
      out.write(count - 1);
      out.writeBytes(Packing.pixelRuns(row));
      y += count;
    }
  }

  private static byte[] row(byte[] rgb, int y) {
    return Arrays.copyOfRange(rgb, y * ROW_BYTES, (y + 1) * ROW_BYTES);
  }
}
