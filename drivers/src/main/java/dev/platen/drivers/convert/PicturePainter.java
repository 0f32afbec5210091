package dev.platen.drivers.convert;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Paints an image onto a side, pixel for pixel where their resolutions allow it. */
final class PicturePainter {
  /** Source pixels taken from beyond a band, so that interpolation leaves no seam. */
  private static final int OVERLAP = 2;

  private final Bitmap bitmap;
  private final AffineTransform transform;
  private final boolean sharp;

  /** Decodes the picture. {@code toDevice} leads from its page to the pixels of the whole side. */
  PicturePainter(Picture picture, AffineTransform toDevice) throws IOException {
    Bitmap whole = picture.pixels();
    AffineTransform exact = new AffineTransform(toDevice);
    exact.concatenate(picture.frame());
    exact.concatenate(new AffineTransform(1.0 / whole.width(), 0, 0, -1.0 / whole.height(), 0, 1));
    int across = shrinkage(Math.hypot(exact.getScaleX(), exact.getShearY()), whole.width());
    int down = shrinkage(Math.hypot(exact.getShearX(), exact.getScaleY()), whole.height());
    bitmap = whole.shrunk(across, down);
    exact.scale(across, down);
    double[] matrix = new double[6];
    exact.getMatrix(matrix);
    double[] rounded = Arrays.stream(matrix).map(Math::rint).toArray();
    int longest = Math.max(bitmap.width(), bitmap.height());
    boolean aligned =
        IntStream.range(0, 4).allMatch(i -> Math.abs(matrix[i] - rounded[i]) * longest < 1)
            && new AffineTransform(rounded).getDeterminant() != 0;
    transform = aligned ? new AffineTransform(rounded) : exact;
    // A fax or a bar code that is enlarged must not be blurred.
    sharp = aligned || (Math.abs(exact.getDeterminant()) >= 4 && bitmap.isBlackAndWhite());
  }

  /**
   * Paints what falls within {@code area} of the side, on a band that starts at row {@code top}.
   */
  void paint(Graphics2D graphics, Rectangle2D area, int top) {
    Rectangle part = Renderer.source(transform, area).getBounds();
    part.grow(OVERLAP, OVERLAP);
    part = part.intersection(new Rectangle(bitmap.width(), bitmap.height()));
    if (part.isEmpty()) {
      return;
    }
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION,
        sharp
            ? RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR
            : RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.translate(0, -top);
    graphics.clip(area);
    graphics.transform(transform);
    graphics.drawImage(bitmap.image(part), part.x, part.y, null);
  }

  /** Interpolation skips pixels below half size, so whole blocks are averaged first. */
  private static int shrinkage(double scale, int pixels) {
    return (int) Math.max(1, Math.min(pixels, 1 / scale + 0.001));
  }
}
