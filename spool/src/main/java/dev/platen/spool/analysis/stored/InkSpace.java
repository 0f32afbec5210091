package dev.platen.spool.analysis.stored;

import java.io.IOException;

/**
 * A colour space, known just well enough to tell colour from grey. Embedded profiles are not
 * applied: they keep neutral values neutral, and cost more than the rest of a count.
 */
final class InkSpace {
  interface Conversion {
    int toRgb(float[] components) throws IOException;
  }

  static final InkSpace GRAY = new InkSpace(1, c -> Rgb.of(c[0], c[0], c[0]));
  static final InkSpace RGB = new InkSpace(3, c -> Rgb.of(c[0], c[1], c[2]));
  static final InkSpace CMYK = new InkSpace(4, ProcessInks::toRgb);

  private final Conversion conversion;
  private final float[] ranges;
  private final boolean indexed;

  InkSpace(int components, Conversion conversion) {
    this(new float[2 * components], false, conversion);
    for (int i = 0; i < components; i++) {
      ranges[2 * i + 1] = 1;
    }
  }

  private InkSpace(float[] ranges, boolean indexed, Conversion conversion) {
    this.ranges = ranges;
    this.indexed = indexed;
    this.conversion = conversion;
  }

  static InkSpace device(int components) throws IOException {
    return switch (components) {
      case 1 -> GRAY;
      case 3 -> RGB;
      case 4 -> CMYK;
      default -> throw new IOException("No colour space has " + components + " components.");
    };
  }

  static InkSpace palette(int[] colors) {
    return new InkSpace(
        new float[] {0, colors.length - 1},
        true,
        c -> colors[Math.max(0, Math.min(colors.length - 1, Math.round(c[0])))]);
  }

  /** CIE L*a*b*, given the least and most of a* and of b*. */
  static InkSpace lab(float[] ab) {
    return new InkSpace(new float[] {0, 100, ab[0], ab[1], ab[2], ab[3]}, false, InkSpace::fromLab);
  }

  int components() {
    return ranges.length / 2;
  }

  boolean indexed() {
    return indexed;
  }

  int toRgb(float[] components) throws IOException {
    return conversion.toRgb(components);
  }

  /** For each component, the values that an image's least and greatest samples stand for. */
  float[] decode(int bits) {
    return indexed ? new float[] {0, (1 << bits) - 1} : ranges.clone();
  }

  /** Relative to the space's own white, which is the paper. */
  private static int fromLab(float[] c) {
    double lightness = (c[0] + 16) / 116.0;
    double x = 0.9505 * linear(lightness + c[1] / 500);
    double y = linear(lightness);
    double z = 1.089 * linear(lightness - c[2] / 200);
    return Rgb.of(
        gamma(3.2406 * x - 1.5372 * y - 0.4986 * z),
        gamma(-0.9689 * x + 1.8758 * y + 0.0415 * z),
        gamma(0.0557 * x - 0.2040 * y + 1.0570 * z));
  }

  private static double linear(double value) {
    return value > 6 / 29.0 ? value * value * value : 108 / 841.0 * (value - 4 / 29.0);
  }

  private static double gamma(double value) {
    return value < 0.0031308 ? 12.92 * value : 1.055 * Math.pow(value, 1 / 2.4) - 0.055;
  }
}
