package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;

/** Measures the current path, without keeping its points, and reports how it is painted. */
final class PathScan {
  private static final int CURVE_PIECES = 4;

  /** A stroke is sure to give a pixel at least this share of its width's worth of ink. */
  private static final double SURE_COVERAGE = 0.45;

  private final Evidence evidence;
  private final double[] point = new double[2];
  private double left;
  private double right;
  private double bottom;
  private double top;
  private double startX;
  private double startY;
  private double x;
  private double y;
  private double signedArea;
  private double length;
  private int subpaths;
  private int segments;
  private boolean clips;

  PathScan(Evidence evidence) {
    this.evidence = evidence;
  }

  /** Returns false if this is no path operator. */
  boolean run(String operator, ContentLexer operands, ScanState state) {
    switch (operator) {
      case "m" -> moveTo(state, operands.number(0), operands.number(1));
      case "l" -> lineTo(state, operands.number(0), operands.number(1));
      case "c" -> curve(state, operands, 0, 2, 4);
      case "v" -> curve(state, operands, 0, 0, 2);
      case "y" -> curve(state, operands, 0, 2, 2);
      case "re" ->
          rectangle(
              state,
              operands.number(0),
              operands.number(1),
              operands.number(2),
              operands.number(3));
      case "h" -> extend(startX, startY);
      case "W", "W*" -> clips = true;
      case "n" -> finish(state);
      case "f", "F", "f*", "S", "s", "B", "B*", "b", "b*" -> paint(operator, state);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void paint(String operator, ScanState state) {
    char kind = operator.charAt(0);
    if (kind == 's' || kind == 'b') {
      extend(startX, startY);
    }
    if (segments > 0 && kind != 'S' && kind != 's') {
      fill(state, operator.endsWith("*"));
    }
    if (segments > 0 && kind != 'f' && kind != 'F') {
      stroke(state);
    }
    finish(state);
  }

  private void fill(ScanState state, boolean evenOdd) {
    // A shape with no area still prints as a hairline.
    Rectangle2D bounds = bounds(right == left || top == bottom ? 0.5 : 0);
    Rectangle2D shown = bounds.createIntersection(state.clip);
    if (shown.isEmpty() || state.fillAlpha <= 0) {
      return;
    }
    evidence.saw(state.fill.spread());
    evidence.covered(shown, Double.MAX_VALUE);
    boolean measurable = subpaths == 1 || (!evenOdd && area() <= Evidence.area(bounds));
    if (measurable && isSure(state.fill, state, state.fillAlpha)) {
      double clippedAway = Evidence.area(bounds) - Evidence.area(shown);
      // Pixels on the outline are only partly inked.
      double inside = Math.min(area(), Evidence.area(bounds)) - length / 2 - clippedAway;
      evidence.colored(
          shown,
          isRectangle() ? (shown.getWidth() - 1) * Math.max(0, shown.getHeight() - 1) : inside / 2);
    }
  }

  private void stroke(ScanState state) {
    AffineTransform toPage = state.toPage;
    double stretch =
        Math.max(
            Math.hypot(toPage.getScaleX(), toPage.getShearY()),
            Math.hypot(toPage.getShearX(), toPage.getScaleY()));
    double widest = Math.max(1, Math.abs(state.lineWidth) * stretch);
    Rectangle2D bounds = bounds(widest);
    Rectangle2D shown = bounds.createIntersection(state.clip);
    if (shown.isEmpty() || state.strokeAlpha <= 0) {
      return;
    }
    evidence.saw(state.stroke.spread());
    evidence.covered(shown, (length + widest * subpaths) * widest);
    double narrowest = state.lineWidth * Math.abs(toPage.getDeterminant()) / stretch;
    boolean strong =
        state.stroke.spread() * Math.min(1, narrowest * SURE_COVERAGE) > Rgb.VISIBLE_SPREAD;
    if (strong
        && subpaths == 1
        && !state.dashed
        && state.clip.contains(bounds)
        && isSure(state.stroke, state, state.strokeAlpha)) {
      evidence.colored(shown, Math.max(right - left, top - bottom));
    }
  }

  private static boolean isSure(ScanState.Ink ink, ScanState state, double alpha) {
    return ink.flat() && ink.spread() > Rgb.VISIBLE_SPREAD && state.showsAsPainted(alpha);
  }

  private void finish(ScanState state) {
    if (clips && subpaths > 0) {
      state.clipTo(bounds(right == left || top == bottom ? 0.5 : 0), isRectangle());
    }
    clips = false;
    subpaths = 0;
    segments = 0;
    signedArea = 0;
    length = 0;
  }

  private boolean isRectangle() {
    return subpaths == 1 && segments <= 5 && area() >= 0.9999 * (right - left) * (top - bottom);
  }

  private double area() {
    return Math.abs(signedArea) / 2;
  }

  private Rectangle2D bounds(double margin) {
    return new Rectangle2D.Double(
        left - margin, bottom - margin, right - left + 2 * margin, top - bottom + 2 * margin);
  }

  private void rectangle(ScanState state, double atX, double atY, double width, double height) {
    moveTo(state, atX, atY);
    lineTo(state, atX + width, atY);
    lineTo(state, atX + width, atY + height);
    lineTo(state, atX, atY + height);
    extend(startX, startY);
  }

  private void moveTo(ScanState state, double toX, double toY) {
    locate(state, toX, toY);
    x = startX = point[0];
    y = startY = point[1];
    if (subpaths++ == 0) {
      left = right = x;
      bottom = top = y;
    }
    include();
  }

  private void lineTo(ScanState state, double toX, double toY) {
    if (subpaths == 0) {
      moveTo(state, toX, toY);
    }
    locate(state, toX, toY);
    extend(point[0], point[1]);
  }

  /** Given where each control point is among the operands. A repeated one is near enough for v. */
  private void curve(ScanState state, ContentLexer operands, int first, int second, int last) {
    double[] at = {
      operands.number(first),
      operands.number(first + 1),
      operands.number(second),
      operands.number(second + 1),
      operands.number(last),
      operands.number(last + 1),
      x,
      y
    };
    if (subpaths == 0) {
      lineTo(state, at[4], at[5]);
      return;
    }
    state.toPage.transform(at, 0, at, 0, 3);
    for (int i = 1; i <= CURVE_PIECES; i++) {
      double t = (double) i / CURVE_PIECES;
      extend(bezier(at[6], at[0], at[2], at[4], t), bezier(at[7], at[1], at[3], at[5], t));
    }
  }

  private static double bezier(double from, double first, double second, double to, double t) {
    double s = 1 - t;
    return s * s * s * from + 3 * s * t * (s * first + t * second) + t * t * t * to;
  }

  private void locate(ScanState state, double atX, double atY) {
    point[0] = atX;
    point[1] = atY;
    state.toPage.transform(point, 0, point, 0, 1);
  }

  private void extend(double toX, double toY) {
    if (subpaths > 0) {
      signedArea += (x - startX) * (toY - startY) - (toX - startX) * (y - startY);
      length += Math.sqrt((toX - x) * (toX - x) + (toY - y) * (toY - y));
      segments++;
      x = toX;
      y = toY;
      include();
    }
  }

  private void include() {
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
  }
}
