package dev.platen.spool.analysis.pclxl;

import org.jspecify.annotations.Nullable;

/** The part of the graphics state that decides whether painting adds colour. */
final class GraphicsState {
  private static final int DEFAULT_ROP = 252;

  boolean colorBrush;
  boolean colorPen;
  boolean rgb;

  /** Which entries are coloured, or null if none is. Replaced, never changed. */
  boolean @Nullable [] palette;

  int rop;

  /** The area of one square user unit, in square points. */
  double unitArea;

  void reset(double unitArea) {
    colorBrush = false;
    colorPen = false;
    rgb = true;
    palette = null;
    rop = DEFAULT_ROP;
    this.unitArea = unitArea;
  }

  void copy(GraphicsState other) {
    colorBrush = other.colorBrush;
    colorPen = other.colorPen;
    rgb = other.rgb;
    palette = other.palette;
    rop = other.rop;
    unitArea = other.unitArea;
  }

  /** Whether the raster operation takes any notice of the brush or the pen. */
  boolean usesPaint() {
    return (rop >> 4 & 15) != (rop & 15);
  }
}
