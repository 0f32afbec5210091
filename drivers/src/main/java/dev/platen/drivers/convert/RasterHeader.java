package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * What a page of PWG raster, CUPS raster or URF says of itself.
 *
 * @param paper in points; larger than the pixels in CUPS raster that leaves out the margins
 * @param mirrored whether each row was sent from right to left, for the back of a sheet
 * @param upsideDown whether the rows were sent from the bottom up
 */
record RasterHeader(
    int width,
    int height,
    int acrossDpi,
    int downDpi,
    Space space,
    int bitsPerColor,
    boolean compressed,
    boolean littleEndian,
    Optional<Size> paper,
    boolean mirrored,
    boolean upsideDown) {
  static final int CUPS_BYTES = 1796;
  static final int URF_BYTES = 32;
  private static final int MOST_DPI = 100_000;

  /** What a pixel's channels are. */
  enum Space {
    WHITE(1, false),
    BLACK(1, true),
    RGB(3, false),
    CMY(3, true),
    CMYK(4, true);

    final int channels;
    final boolean ink;

    Space(int channels, boolean ink) {
      this.channels = channels;
      this.ink = ink;
    }
  }

  RasterHeader {
    if (width < 1
        || height < 1
        || Math.min(acrossDpi, downDpi) < 1
        || Math.max(acrossDpi, downDpi) > MOST_DPI) {
      throw new ConversionException("it is damaged: a page has an impossible size or resolution");
    }
    Limits.checkPixels(width, height);
    if (bitsPerColor != 8 && bitsPerColor != 16 && (bitsPerColor != 1 || space.channels != 1)) {
      throw unreadable();
    }
  }

  /** PWG 5102.4 §4.3. */
  static RasterHeader ofCups(ByteBuffer header, boolean compressed) {
    Space space =
        switch (header.getInt(400)) {
          case 0, 18 -> Space.WHITE;
          case 3 -> Space.BLACK;
          case 1, 19, 20 -> Space.RGB;
          case 4 -> Space.CMY;
          case 6 -> Space.CMYK;
          default -> throw unreadable();
        };
    boolean pwg = header.get(0) == 'P' && header.get(1) == 'w' && header.get(2) == 'g';
    Size paper = new Size(header.getInt(352), header.getInt(356));
    RasterHeader page =
        new RasterHeader(
            header.getInt(372),
            header.getInt(376),
            header.getInt(276),
            header.getInt(280),
            space,
            header.getInt(384),
            compressed,
            header.order().equals(ByteOrder.LITTLE_ENDIAN),
            Optional.of(paper).filter(size -> size.width() > 0 && size.height() > 0),
            pwg && header.getInt(456) == -1,
            pwg && header.getInt(460) == -1);
    if (header.getInt(392) != page.rowBytes() || (header.getInt(396) != 0 && space.channels > 1)) {
      throw unreadable();
    }
    return page;
  }

  static RasterHeader ofUrf(ByteBuffer header) {
    Space space =
        switch (header.get(1)) {
          case 0, 4 -> Space.WHITE;
          case 1, 3, 5 -> Space.RGB;
          case 6 -> Space.CMYK;
          default -> throw unreadable();
        };
    int dpi = header.getInt(20);
    int bitsPerColor = (header.get(0) & 0xFF) / space.channels;
    return new RasterHeader(
        header.getInt(12),
        header.getInt(16),
        dpi,
        dpi,
        space,
        bitsPerColor,
        /* compressed= */ true,
        /* littleEndian= */ false,
        Optional.empty(),
        /* mirrored= */ false,
        /* upsideDown= */ false);
  }

  int rowBytes() {
    return (int) (((long) width * space.channels * bitsPerColor + 7) / 8);
  }

  /** The size of what runs count: a pixel, or a byte of smaller ones. */
  int unitBytes() {
    return Math.max(1, space.channels * bitsPerColor / 8);
  }

  /** A new row of grey or RGB bytes. */
  byte[] levels(byte[] row) {
    if (bitsPerColor == 8 && !space.ink) {
      return row.clone();
    }
    int channels = Math.min(3, space.channels);
    byte[] levels = new byte[width * channels];
    for (int x = 0; x < width; x++) {
      int light = space == Space.CMYK ? 255 - sample(row, 4 * x + 3) : 255;
      for (int channel = 0; channel < channels; channel++) {
        int sample = sample(row, x * space.channels + channel);
        levels[x * channels + channel] = (byte) (space.ink ? (255 - sample) * light / 255 : sample);
      }
    }
    return levels;
  }

  private int sample(byte[] row, int index) {
    return switch (bitsPerColor) {
      case 1 -> (row[index >> 3] >> (7 - (index & 7)) & 1) * 255;
      case 8 -> row[index] & 0xFF;
      default -> row[2 * index + (littleEndian ? 1 : 0)] & 0xFF;
    };
  }

  private static ConversionException unreadable() {
    return new ConversionException("its pixels are not grey, RGB or CMYK of a usual depth");
  }
}
