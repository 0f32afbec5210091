package dev.platen.drivers.convert;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PageSize;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Prints PCL 5 raster graphics onto images of whole sheets. It fails at any command it does not
 * know.
 */
final class PclReader {
  private static final Map<Integer, PageSize> PAPERS =
      Map.of(2, PageSize.LETTER, 24, Bench.A6, 26, PageSize.A4);

  private final ByteBuffer data;
  private final List<Proof> pages = new ArrayList<>();
  private PageSize paper = PageSize.LETTER;
  private BufferedImage sheet;
  private boolean color;
  private int dpi;
  private int width;
  private int method;
  private int y;
  private byte[] seed;

  private PclReader(byte[] pcl) {
    data = ByteBuffer.wrap(pcl);
  }

  static List<Proof> pages(byte[] pcl) {
    PclReader reader = new PclReader(pcl);
    while (reader.data.hasRemaining()) {
      reader.next();
    }
    return reader.pages;
  }

  /** Method 2. */
  static byte[] unpack(ByteBuffer packed, int length) {
    ByteBuffer row = ByteBuffer.allocate(length);
    while (packed.hasRemaining()) {
      int code = packed.get();
      byte repeated = code < 0 ? packed.get() : 0;
      for (int i = 0; i <= Math.abs(code); i++) {
        row.put(code < 0 ? repeated : packed.get());
      }
    }
    return row.array();
  }

  /** Method 3. */
  static byte[] patch(ByteBuffer packed, byte[] seed) {
    byte[] row = seed.clone();
    for (int at = 0; packed.hasRemaining(); ) {
      int code = packed.get() & 0xFF;
      at += code & 31;
      for (int more = (code & 31) == 31 ? 255 : 0; more == 255; at += more) {
        more = packed.get() & 0xFF;
      }
      packed.get(row, at, (code >> 5) + 1);
      at += (code >> 5) + 1;
    }
    return row;
  }

  private void next() {
    byte first = data.get();
    if (first == '\f') {
      pages.add(new Proof(sheet, dpi));
      return;
    }
    assertThat(first).isEqualTo((byte) 27);
    char kind = (char) data.get();
    if (kind == 'E') {
      return;
    }
    String family = "" + kind + (char) data.get();
    char letter;
    do {
      StringBuilder digits = new StringBuilder();
      for (letter = (char) data.get(); letter < 'A'; letter = (char) data.get()) {
        digits.append(letter);
      }
      obey(
          family + Character.toUpperCase(letter),
          digits.isEmpty() ? 0 : Integer.parseInt(digits.toString()));
    } while (Character.isLowerCase(letter));
  }

  private void obey(String command, int value) {
    switch (command) {
      case "&lA" -> paper = PAPERS.get(value);
      case "*tR" -> dpi = value;
      case "*rS" -> width = value;
      case "*bM" -> method = value;
      case "*rC" -> method = 0;
      case "*rU" -> color = false;
      case "*vW" -> {
        assertThat(take(value)).isEqualTo(ByteBuffer.wrap(new byte[] {0, 3, 0, 8, 8, 8}));
        color = true;
      }
      case "*rA" -> {
        sheet =
            new BufferedImage(
                paper.width() * dpi / 2540,
                paper.height() * dpi / 2540,
                BufferedImage.TYPE_INT_RGB);
        Bitmap.cleared(sheet).dispose();
        y = 0;
        seed = new byte[color ? 3 * width : (width + 7) / 8];
      }
      case "*bY" -> {
        y += value;
        seed = new byte[seed.length];
      }
      case "*bW" -> row(take(value));
      case "&lO", "&lL", "&lE", "*pX", "*pY" -> assertThat(value).isZero();
      default -> assertThat(command).isIn("&lS", "&lH", "*oM");
    }
  }

  private void row(ByteBuffer packed) {
    assertThat(method).isIn(2, 3);
    seed = method == 2 ? unpack(packed, seed.length) : patch(packed, seed);
    int[] pixels = ((DataBufferInt) sheet.getRaster().getDataBuffer()).getData();
    int left = y++ * sheet.getWidth() + (paper.equals(PageSize.LETTER) ? 75 : 71) * dpi / 300;
    for (int x = 0; x < width; x++) {
      pixels[left + x] =
          color
              ? (seed[3 * x] & 0xFF) << 16
                  | (seed[3 * x + 1] & 0xFF) << 8
                  | (seed[3 * x + 2] & 0xFF)
              : (seed[x / 8] >> (7 - x % 8) & 1) == 1 ? 0 : 0xFFFFFF;
    }
  }

  private ByteBuffer take(int length) {
    ByteBuffer taken = data.slice(data.position(), length);
    data.position(data.position() + length);
    return taken;
  }
}
