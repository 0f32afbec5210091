package dev.platen.spool.analysis.raster;

import dev.platen.spool.analysis.scan.Chroma;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.UncountableException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * What a raster page says of itself.
 *
 * @param unitBytes the size of what runs count: a pixel, or a byte of smaller pixels
 * @param channelBytes 1 or 2, where {@code pixels} are examined
 * @param highByte where a channel's most significant byte is within it
 * @param leastColorPixels how many coloured pixels make this a colour page
 */
record PageHeader(
    PageSize size,
    long copies,
    boolean duplex,
    long rows,
    int unitsPerRow,
    int unitBytes,
    Pixels pixels,
    int channelBytes,
    int highByte,
    long leastColorPixels) {
  static final int CUPS_BYTES = 1796;
  static final int URF_BYTES = 32;

  private static final int MOST_PIXELS = 1 << 24;
  private static final int MOST_DPI = 100_000;
  private static final int MOST_BITS = 240;
  private static final int CHUNKY = 0;
  private static final int PLANAR = 2;

  /** PWG 5102.4 §4.3, which is CUPS's version 2 header with some fields reserved. */
  static PageHeader ofCups(ByteBuffer header) {
    int acrossDpi = within(header.getInt(276), MOST_DPI, "resolution");
    int downDpi = within(header.getInt(280), MOST_DPI, "resolution");
    int width = within(header.getInt(372), MOST_PIXELS, "width");
    int height = within(header.getInt(376), MOST_PIXELS, "height");
    int bitsPerColor = within(header.getInt(384), 16, "colour depth");
    int bitsPerPixel = within(header.getInt(388), MOST_BITS, "pixel depth");
    int rowBytes = within(header.getInt(392), MOST_PIXELS * (MOST_BITS / 8), "row length");
    int order = header.getInt(396);
    int unitBytes = ((order == CHUNKY ? bitsPerPixel : bitsPerColor) + 7) / 8;
    int planes = order == PLANAR ? within(header.getInt(420), 15, "number of colours") : 1;
    int pointsAcross = header.getInt(352);
    int pointsDown = header.getInt(356);
    return new PageHeader(
        pointsAcross > 0 && pointsDown > 0
            ? PageSize.ofPoints(pointsAcross, pointsDown)
            : PageSize.ofPoints(72.0 * width / acrossDpi, 72.0 * height / downDpi),
        Integer.toUnsignedLong(header.getInt(340)),
        header.getInt(272) != 0,
        (long) height * planes,
        (rowBytes + unitBytes - 1) / unitBytes,
        unitBytes,
        examined(Pixels.ofCups(header.getInt(400)), bitsPerColor, unitBytes),
        bitsPerColor / 8,
        bitsPerColor == 16 && header.order() == ByteOrder.LITTLE_ENDIAN ? 1 : 0,
        leastColorPixels(acrossDpi, downDpi));
  }

  /** Bits to a pixel, colour space and duplex mode in a byte each; from byte 12 the geometry. */
  static PageHeader ofUrf(ByteBuffer header) {
    int bitsPerPixel = within(header.get(0) & 0xFF, MOST_BITS, "pixel depth");
    Pixels pixels = Pixels.ofUrf(header.get(1));
    int width = within(header.getInt(12), MOST_PIXELS, "width");
    int height = within(header.getInt(16), MOST_PIXELS, "height");
    int dpi = within(header.getInt(20), MOST_DPI, "resolution");
    int unitBytes = (bitsPerPixel + 7) / 8;
    int bitsPerColor = bitsPerPixel % 32 == 0 ? bitsPerPixel / 4 : bitsPerPixel / 3;
    return new PageHeader(
        PageSize.ofPoints(72.0 * width / dpi, 72.0 * height / dpi),
        1,
        header.get(2) >= 2,
        height,
        bitsPerPixel < 8 ? (width * bitsPerPixel + 7) / 8 : width,
        unitBytes,
        examined(pixels, bitsPerColor, unitBytes),
        bitsPerColor / 8,
        0,
        leastColorPixels(dpi, dpi));
  }

  /** Whether the pixel at {@code at} is coloured. */
  boolean isColorAt(ByteBuffer data, int at) {
    int first = channel(data, at, 0);
    int second = channel(data, at, 1);
    int third = channel(data, at, 2);
    return switch (pixels) {
      case BLACK_LAST -> Chroma.isColor(first, second, third, channel(data, at, 3));
      case BLACK_FIRST -> Chroma.isColor(second, third, channel(data, at, 3), first);
      default -> Chroma.isColor(first, second, third);
    };
  }

  private int channel(ByteBuffer data, int pixel, int index) {
    return data.get(pixel + index * channelBytes + highByte) & 0xFF;
  }

  private static Pixels examined(Pixels pixels, int bitsPerColor, int unitBytes) {
    boolean wholeBytes =
        (bitsPerColor == 8 || bitsPerColor == 16)
            && unitBytes >= pixels.leastChannels() * bitsPerColor / 8;
    return pixels == Pixels.GREY || wholeBytes ? pixels : Pixels.UNKNOWN;
  }

  private static long leastColorPixels(long acrossDpi, long downDpi) {
    return (Chroma.LEAST_SQUARE_POINTS * acrossDpi * downDpi + 72 * 72 - 1) / (72 * 72);
  }

  private static int within(int value, int most, String field) {
    if (value < 1 || value > most) {
      throw new UncountableException(
          "A raster page gives its %s as %d, not 1 to %d; the file is damaged, so print it again."
              .formatted(field, Integer.toUnsignedLong(value), most));
    }
    return value;
  }
}
