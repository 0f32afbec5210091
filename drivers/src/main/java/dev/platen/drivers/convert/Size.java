package dev.platen.drivers.convert;

import dev.platen.spool.pages.PageSize;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** An extent in points, either way up. */
record Size(double width, double height) {
  private static final double POINTS_PER_HUNDREDTH_MM = 72.0 / 2540;

  /** Producers round sizes by up to 2 mm. */
  private static final double SLACK = 5.7;

  static Size of(PageSize paper) {
    return new Size(
        paper.width() * POINTS_PER_HUNDREDTH_MM, paper.height() * POINTS_PER_HUNDREDTH_MM);
  }

  /** Whether the two are the same paper, the same way up. */
  boolean isAbout(Size other) {
    return fitsIn(other) && other.fitsIn(this);
  }

  boolean fitsIn(Size other) {
    return width <= other.width + SLACK && height <= other.height + SLACK;
  }

  PageSize paper() {
    return PageSize.ofPoints(width, height);
  }

  boolean isLandscape() {
    return width > height;
  }

  Size turned(int quarters) {
    return quarters % 2 == 0 ? this : new Size(/* width= */ height, /* height= */ width);
  }

  /** Turns this extent anticlockwise, and moves its new lower left corner to the origin. */
  AffineTransform turn(int quarters) {
    return switch (Math.floorMod(quarters, 4)) {
      case 1 -> new AffineTransform(0, 1, -1, 0, height, 0);
      case 2 -> new AffineTransform(-1, 0, 0, -1, width, height);
      case 3 -> new AffineTransform(0, -1, 1, 0, 0, width);
      default -> new AffineTransform();
    };
  }

  Rectangle2D box() {
    return new Rectangle2D.Double(0, 0, width, height);
  }

  PDRectangle rectangle() {
    return new PDRectangle((float) width, (float) height);
  }
}
