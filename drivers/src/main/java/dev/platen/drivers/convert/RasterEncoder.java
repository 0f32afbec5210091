package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.platen.spool.device.Capabilities.SheetBack;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Objects;

/** Writes PWG raster (PWG 5102.4) or URF, in 8-bit sGray until a side has colour, then sRGB. */
final class RasterEncoder implements Encoder {
  private static final int MOST_REPEATS = 256;
  private static final int SGRAY = 18;
  private static final int SRGB = 19;

  private final Order order;
  private final PrintOptions options;
  private final int dpi;
  private final boolean urf;
  private final boolean tumble;
  private int sides;

  /**
   * CUPS's rastertopdf garbles an sGray page that follows an sRGB one, so a job never goes back.
   * The copies of a two-sided sheet would, so they are sRGB from the start.
   */
  private boolean color;

  /** How a side's rows are sent: each from right to left, or from the bottom up. */
  private record Flip(boolean across, boolean down) {}

  RasterEncoder(Order order, int dpi) {
    this.order = order;
    this.options = order.options();
    this.dpi = dpi;
    this.urf = order.to() == DocumentFormat.URF;
    this.tumble = options.sides() == Sides.TWO_SIDED_SHORT_EDGE;
  }

  @Override
  public void beginJob(OutputStream out, int sides) throws IOException {
    this.sides = sides;
    Encoder.print(out, urf ? "UNIRAST\0" : "RaS2");
    if (urf) {
      out.write(ByteBuffer.allocate(4).putInt(sides).array());
    }
  }

  @Override
  public void side(OutputStream out, Bitmap bitmap, PageSize paper, boolean back)
      throws IOException {
    color |=
        order.allowsColor() && (bitmap.isTinted() || (options.twoSided() && options.copies() > 1));
    Flip flip = back ? backFlip() : new Flip(false, false);
    out.write(urf ? urfHeader(bitmap) : pwgHeader(bitmap, paper, flip));
    int pixelBytes = color ? 3 : 1;
    int height = bitmap.height();
    byte[] packed = new byte[PackBits.bound(bitmap.width() * pixelBytes)];
    for (int y = 0; y < height; ) {
      int source = flip.down() ? height - 1 - y : y;
      int times = 1;
      while (times < MOST_REPEATS
          && y + times < height
          && bitmap.isSameRow(source, source + (flip.down() ? -times : times))) {
        times++;
      }
      byte[] row = bitmap.row(source, color);
      out.write(times - 1);
      out.write(
          packed,
          0,
          PackBits.pwg(flip.across() ? reversed(row, pixelBytes) : row, pixelBytes, packed));
      y += times;
    }
  }

  /** PWG 5102.4's table for {@code pwg-raster-document-sheet-back}. */
  private Flip backFlip() {
    return switch (Objects.requireNonNullElse(order.printer().sheetBack(), SheetBack.NORMAL)) {
      case NORMAL -> new Flip(false, false);
      case FLIPPED -> new Flip(tumble, !tumble);
      case ROTATED -> new Flip(!tumble, !tumble);
      case MANUAL_TUMBLE -> new Flip(tumble, tumble);
    };
  }

  private byte[] pwgHeader(Bitmap bitmap, PageSize paper, Flip flip) {
    int channels = color ? 3 : 1;
    Size size = Size.of(paper);
    return ByteBuffer.allocate(RasterHeader.CUPS_BYTES)
        .put(0, "PwgRaster".getBytes(US_ASCII))
        .putInt(272, options.twoSided() ? 1 : 0)
        .putInt(276, dpi)
        .putInt(280, dpi)
        .putInt(324, Trays.raster(options.tray()))
        .putInt(352, Renderer.pixels(size.width(), 72))
        .putInt(356, Renderer.pixels(size.height(), 72))
        .putInt(368, tumble ? 1 : 0)
        .putInt(372, bitmap.width())
        .putInt(376, bitmap.height())
        .putInt(384, 8) // BitsPerColor
        .putInt(388, 8 * channels) // BitsPerPixel
        .putInt(392, bitmap.width() * channels) // BytesPerLine
        .putInt(400, color ? SRGB : SGRAY)
        .putInt(420, channels)
        .putInt(452, sides)
        .putInt(456, flip.across() ? -1 : 1)
        .putInt(460, flip.down() ? -1 : 1)
        .putInt(472, bitmap.width()) // ImageBoxRight
        .putInt(476, bitmap.height()) // ImageBoxBottom
        .putInt(480, 0xFFFFFF) // AlternatePrimary
        .putInt(484, quality())
        .put(1732, paper.pwgName().getBytes(US_ASCII))
        .array();
  }

  private byte[] urfHeader(Bitmap bitmap) {
    int twoSided = tumble ? 2 : 3;
    return ByteBuffer.allocate(RasterHeader.URF_BYTES)
        .put(0, (byte) (color ? 24 : 8))
        .put(1, (byte) (color ? 1 : 0))
        .put(2, (byte) (options.twoSided() ? twoSided : 1))
        .put(3, (byte) quality())
        .put(5, (byte) Trays.raster(options.tray()))
        .putInt(12, bitmap.width())
        .putInt(16, bitmap.height())
        .putInt(20, dpi)
        .array();
  }

  /** IPP's value, or 0 for the printer's default. */
  private int quality() {
    Quality quality = options.quality();
    return quality == null
        ? 0
        : switch (quality) {
          case DRAFT -> 3;
          case NORMAL -> 4;
          case HIGH -> 5;
        };
  }

  private static byte[] reversed(byte[] row, int pixelBytes) {
    byte[] reversed = new byte[row.length];
    for (int at = 0; at < row.length; at += pixelBytes) {
      for (int i = 0; i < pixelBytes; i++) {
        reversed[row.length - pixelBytes - at + i] = row[at + i];
      }
    }
    return reversed;
  }
}
