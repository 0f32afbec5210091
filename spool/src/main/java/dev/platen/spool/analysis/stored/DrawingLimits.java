package dev.platen.spool.analysis.stored;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Objects;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;

/** Refuses, before it starts, the drawing that Java 2D cannot do in bounded memory and time. */
final class DrawingLimits {
  private static final int MOST_SAVED_STATES = 256;
  private static final int MOST_SEGMENTS = 200_000;

  /** Clips and pattern fills go through {@code Area}, which can be quadratic in the segments. */
  private static final int MOST_AREA_SEGMENTS = 1000;

  private static final int MOST_CLIPS = 256;
  private static final int SEGMENTS_IN_A_GLYPH = 10;
  private static final int MOST_DASHES = 500_000;

  /** For groups, soft masks and tiles that are being drawn within each other. */
  private static final long MOST_LAYER_PIXELS = 6_000_000;

  /** Charged for even the smallest layer, which bounds their depth. */
  private static final long LEAST_LAYER_PIXELS = 200_000;

  private int segments;
  private int clipGlyphs;
  private long layerPixels;

  void before(String operator, int savedStates, PDGraphicsState state, Shape path) {
    switch (operator) {
      case "m", "l", "c", "v", "y", "h", "re" -> {
        segments += operator.equals("re") ? 4 : 1;
        OverLimit.check(segments, MOST_SEGMENTS, "segments in a path");
      }
      case "q" -> OverLimit.check(savedStates, MOST_SAVED_STATES, "saved graphics states");
      case "BT" -> clipGlyphs = 0;
      case "W", "W*" -> {
        OverLimit.check(segments, MOST_AREA_SEGMENTS, "segments in a clip");
        OverLimit.check(state.getCurrentClippingPaths().size(), MOST_CLIPS, "clips at once");
      }
      case "n" -> segments = 0;
      case "f", "F", "f*", "S", "s", "B", "B*", "b", "b*" -> {
        if (state.getNonStrokingColorSpace() instanceof PDPattern
            && !operator.equalsIgnoreCase("s")) {
          OverLimit.check(segments, MOST_AREA_SEGMENTS, "segments in a patterned shape");
        }
        if (!operator.startsWith("f")) {
          checkDashes(state, path);
        }
        segments = 0;
      }
      default -> {}
    }
  }

  void beforeGlyph(PDGraphicsState state) {
    if (state.getTextState().getRenderingMode().isClip()) {
      OverLimit.check(++clipGlyphs, MOST_AREA_SEGMENTS / SEGMENTS_IN_A_GLYPH, "glyphs in a clip");
    }
  }

  /** Returns what to {@link #release}. */
  long reserve(double pixels) {
    long reserved = (long) Math.max(LEAST_LAYER_PIXELS, Math.min(Integer.MAX_VALUE, pixels));
    OverLimit.check(layerPixels + reserved, MOST_LAYER_PIXELS, "pixels in layers");
    layerPixels += reserved;
    return reserved;
  }

  void release(long pixels) {
    layerPixels -= pixels;
  }

  /**
   * PDFBox draws a tile as large as its step. Producers give a huge step for "do not repeat", so
   * this shortens the pattern's steps to what does not repeat on the page either.
   */
  long reserveTile(
      COSDictionary pattern, AffineTransform toPage, AffineTransform toPixels, PDRectangle page) {
    Rectangle2D box =
        Objects.requireNonNullElseGet(
            Cos.box(pattern.getItem(COSName.BBOX)), Rectangle2D.Double::new);
    toPage.concatenate(Cos.matrix(pattern.getItem(COSName.MATRIX)));
    double reach = Math.max(page.getWidth(), page.getHeight());
    double across =
        side(
            pattern,
            COSName.X_STEP,
            box.getWidth(),
            Math.hypot(toPage.getScaleX(), toPage.getShearY()),
            reach);
    double down =
        side(
            pattern,
            COSName.Y_STEP,
            box.getHeight(),
            Math.hypot(toPage.getShearX(), toPage.getScaleY()),
            reach);
    double scale = Math.sqrt(Math.abs(toPixels.getDeterminant()));
    return reserve((across * scale + 1) * (down * scale + 1));
  }

  private static double side(
      COSDictionary pattern, COSName key, double box, double scale, double reach) {
    double step = pattern.getFloat(key, 0);
    double enough = box + reach / scale;
    if (Math.abs(step) > enough) {
      pattern.setFloat(key, (float) Math.copySign(enough, step));
    }
    return Math.max(box, Math.min(Math.abs(step), enough)) * scale;
  }

  private static void checkDashes(PDGraphicsState state, Shape path) {
    float[] dashes = state.getLineDashPattern().getDashArray();
    double period = 0;
    for (float dash : dashes) {
      period += Math.abs(dash);
    }
    if (period > 0) {
      double scale =
          Math.sqrt(
              Math.abs(
                  state.getCurrentTransformationMatrix().createAffineTransform().getDeterminant()));
      OverLimit.check(
          (long) (lengthOf(path) * dashes.length / (period * scale)),
          MOST_DASHES,
          "dashes in a line");
    }
  }

  /** Along the control points, so no less than the real length. */
  private static double lengthOf(Shape path) {
    double[] points = new double[6];
    double length = 0;
    double x = 0;
    double y = 0;
    for (PathIterator segment = path.getPathIterator(null); !segment.isDone(); segment.next()) {
      int type = segment.currentSegment(points);
      for (int i = 0; i < (type == PathIterator.SEG_CUBICTO ? 6 : 2); i += 2) {
        length +=
            type == PathIterator.SEG_MOVETO ? 0 : Math.hypot(points[i] - x, points[i + 1] - y);
        x = points[i];
        y = points[i + 1];
      }
    }
    return length;
  }
}
