package dev.platen.spool.analysis.stored;

import java.awt.image.BufferedImage;

/** An image at no more than the resolution at which colour is judged. */
final class Thumbnail {
  private final Grid size;
  private final int[] argb;

  /** Takes over the pixels. */
  Thumbnail(Grid size, int[] argb) {
    this.size = size;
    this.argb = argb;
  }

  static Thumbnail flat(int rgb) {
    return new Thumbnail(new Grid(1, 1), new int[] {Rgb.OPAQUE | rgb});
  }

  /**
   * How colourful an image is on white paper.
   *
   * @param spread that of its most colourful pixel
   * @param share the part of its area that is visibly colour
   */
  record Colorfulness(int spread, double share) {}

  Colorfulness colorfulness() {
    int strongest = 0;
    int visible = 0;
    for (int pixel : argb) {
      int spread = Rgb.spread(pixel) * (pixel >>> 24) / 255;
      strongest = Math.max(strongest, spread);
      visible += spread > Rgb.VISIBLE_SPREAD ? 1 : 0;
    }
    return new Colorfulness(strongest, (double) visible / argb.length);
  }

  /** Whether it makes a colour page when it covers so many square points. */
  boolean showsColor(double area) {
    return Math.round(colorfulness().share() * area) >= Rgb.VISIBLE_PIXELS;
  }

  /** This image, as opaque as the grey mask is light. */
  Thumbnail through(Thumbnail mask) {
    Grid finer = mask.size.pixels() > size.pixels() ? mask.size : size;
    int[] masked = new int[(int) finer.pixels()];
    for (int i = 0; i < masked.length; i++) {
      int pixel = at(i, finer);
      int alpha = (pixel >>> 24) * (mask.at(i, finer) & 0xFF) / 255;
      masked[i] = (alpha << 24) | (pixel & Rgb.WHITE);
    }
    return new Thumbnail(finer, masked);
  }

  BufferedImage toImage() {
    BufferedImage image =
        new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB);
    image.getRaster().setDataElements(0, 0, size.width(), size.height(), argb);
    return image;
  }

  private int at(int index, Grid grid) {
    int x = index % grid.width() * size.width() / grid.width();
    int y = index / grid.width() * size.height() / grid.height();
    return argb[y * size.width() + x];
  }
}
