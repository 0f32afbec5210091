package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;

/** As much of the graphics state (ISO 32000-1 §8.4) as a scan needs. Lengths end up in points. */
final class ScanState implements Cloneable {
  /**
   * What fills or strokes are painted with.
   *
   * @param spread that of the strongest colour in it
   * @param flat whether it is that colour all over
   */
  record Ink(InkSpace space, int spread, boolean flat) {
    static final Ink BLACK = new Ink(InkSpace.GRAY, 0, true);
  }

  // Transforms and rectangles are replaced, never changed, so that copies can share them.
  AffineTransform toPage;
  Rectangle2D clip;

  /** Whether all within the clip's bounds is sure to show as painted, if that is opaque. */
  boolean certain = true;

  /** Whether this is within optional content, which may be switched off. */
  boolean optional;

  Ink fill = Ink.BLACK;
  Ink stroke = Ink.BLACK;
  double fillAlpha = 1;
  double strokeAlpha = 1;
  boolean masked;
  boolean blended;
  double lineWidth = 1;
  boolean dashed;

  GlyphWidths font = GlyphWidths.UNKNOWN;
  int glyphSpread;
  double fontSize;
  double characterSpacing;
  double wordSpacing;
  double horizontalScale = 1;
  double leading;
  double rise;
  int textMode;

  ScanState(AffineTransform toPage, Rectangle2D clip) {
    this.toPage = toPage;
    this.clip = clip;
  }

  @Override
  public ScanState clone() {
    try {
      return (ScanState) super.clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  void transform(AffineTransform inner) {
    AffineTransform combined = new AffineTransform(toPage);
    combined.concatenate(inner);
    toPage = combined;
  }

  void clipTo(Rectangle2D bounds, boolean exactly) {
    clip = clip.createIntersection(bounds);
    certain &= exactly;
  }

  boolean isUpright() {
    return (toPage.getShearX() == 0 && toPage.getShearY() == 0)
        || (toPage.getScaleX() == 0 && toPage.getScaleY() == 0);
  }

  boolean showsAsPainted(double alpha) {
    return certain && !optional && alpha >= 1 && !masked && !blended;
  }

  static Rectangle2D bounds(
      AffineTransform transform, double x, double y, double width, double height) {
    Point2D centre = transform.transform(new Point2D.Double(x + width / 2, y + height / 2), null);
    double across =
        Math.abs(transform.getScaleX() * width) + Math.abs(transform.getShearX() * height);
    double down =
        Math.abs(transform.getShearY() * width) + Math.abs(transform.getScaleY() * height);
    return new Rectangle2D.Double(
        centre.getX() - across / 2, centre.getY() - down / 2, across, down);
  }
}
