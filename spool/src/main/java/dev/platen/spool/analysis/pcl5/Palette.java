package dev.platen.spool.analysis.pcl5;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.Chroma;
import java.nio.ByteBuffer;

/** Which entries of a palette are coloured, and how a raster's pixels are encoded for it. */
final class Palette {
  static final int LONGEST_CONFIGURATION = 18;

  /** In the order of the numbers that Configure Image Data gives them. */
  enum Pixels {
    INDEXED_BY_PLANE,
    INDEXED_BY_PIXEL,
    DIRECT_BY_PLANE,
    DIRECT_BY_PIXEL,
    /** Data that is not examined, and is taken to be colour. */
    UNKNOWN
  }

  private static final Pixels[] PIXELS = Pixels.values();
  private static final int LAST_ENCODING = 3;
  private static final int LAST_RGB_SPACE = 2;

  private final boolean[] colored = new boolean[256];
  private Pixels pixels = Pixels.INDEXED_BY_PLANE;
  private int bits = 1;
  private int coloredEntries;
  private double fullScale = 255;

  /** The black and white palette of a printer that has just been reset. */
  Palette() {}

  /** Simple Color: 1 is black, 3 RGB, -3 CMY and -4 an inkjet's KCMY, one bit to a plane. */
  static Palette simple(int planes) {
    Palette palette = new Palette();
    palette.bits = Math.abs(planes) == 3 || planes == -4 ? Math.abs(planes) : 1;
    for (int mix = 1; mix < 7 && palette.bits > 1; mix++) {
      palette.set(palette.bits == 4 ? mix << 1 : mix, true);
    }
    return palette;
  }

  /** HP-GL/2's eight pens: white, black and six colours. */
  static Palette pens() {
    Palette palette = new Palette();
    palette.bits = 3;
    for (int pen = 2; pen < 8; pen++) {
      palette.set(pen, true);
    }
    return palette;
  }

  static Palette unknown() {
    Palette palette = simple(3);
    palette.pixels = Pixels.UNKNOWN;
    return palette;
  }

  /** Configure Image Data: colour space, encoding, bits to an index, bits to each primary. */
  static Palette configured(ByteBuffer data, int at, int length) {
    int encoding = Bytes.unsigned(data, at + 1);
    if (Bytes.unsigned(data, at) > LAST_RGB_SPACE || encoding > LAST_ENCODING) {
      return unknown();
    }
    Palette palette = new Palette();
    palette.pixels = PIXELS[encoding];
    int bits = Bytes.unsigned(data, at + 2);
    palette.bits = bits == 0 ? 3 : Math.min(8, bits);
    int primaries = palette.bits == 1 ? 0 : palette.bits == 2 ? 2 : 6;
    for (int index = 1; index <= primaries; index++) {
      palette.set(index, true);
    }
    if (length == LONGEST_CONFIGURATION) {
      int white = Short.reverseBytes(data.getShort(at + 6));
      int black = Short.reverseBytes(data.getShort(at + 12));
      palette.fullScale = Math.max(1, Math.abs(white - black));
    }
    return palette;
  }

  Palette copy() {
    Palette copy = new Palette();
    System.arraycopy(colored, 0, copy.colored, 0, colored.length);
    copy.pixels = pixels;
    copy.bits = bits;
    copy.coloredEntries = coloredEntries;
    copy.fullScale = fullScale;
    return copy;
  }

  Pixels pixels() {
    return pixels;
  }

  int bits() {
    return bits;
  }

  /** Lent, not copied: for looking up pixels. */
  boolean[] entries() {
    return colored;
  }

  /** Whether a raster under this palette can have a coloured pixel. */
  boolean allowsColor() {
    return coloredEntries > 0 || pixels.compareTo(Pixels.INDEXED_BY_PIXEL) > 0;
  }

  boolean isColor(int index) {
    return colored[wrapped(index)];
  }

  void resize(int entries) {
    bits = Math.max(1, Math.min(8, 32 - Integer.numberOfLeadingZeros(entries - 1)));
  }

  void fullScale(double fullScale) {
    this.fullScale = fullScale > 0 ? fullScale : 255;
  }

  void assign(int index, double first, double second, double third) {
    set(wrapped(index), Chroma.isColor(scaled(first), scaled(second), scaled(third)));
  }

  private int wrapped(int index) {
    return index & ((1 << bits) - 1);
  }

  private int scaled(double component) {
    return (int) Math.max(0, Math.min(255, component * 255 / fullScale));
  }

  private void set(int index, boolean color) {
    coloredEntries += (color ? 1 : 0) - (colored[index] ? 1 : 0);
    colored[index] = color;
  }
}
