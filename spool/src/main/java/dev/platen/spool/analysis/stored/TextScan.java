package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.BitSet;

/** Follows where text goes (ISO 32000-1 §9.4) without loading a font. */
final class TextScan {
  /** A code's glyph is not known, so the first few that differ may all be kinds of space. */
  private static final int MAY_BE_BLANK = 2;

  /** The least that a light glyph inks of its em square, in a full colour. */
  private static final double LEAST_INK = 0.06;

  private static final double SMALLEST_SURE_EM = 6;
  private static final int WEAKEST_SURE_SPREAD = 2 * Rgb.VISIBLE_SPREAD;
  private static final double DESCENT = 0.2;

  private final Evidence evidence;
  private final BitSet coloredCodes = new BitSet();
  private AffineTransform line = new AffineTransform();
  private GlyphWidths coloredFont = GlyphWidths.UNKNOWN;
  private double advance;

  TextScan(Evidence evidence) {
    this.evidence = evidence;
  }

  /** Returns false if this is no text operator. Choosing a font is left to the caller. */
  boolean run(String operator, ContentLexer operands, ScanState state) {
    switch (operator) {
      case "BT", "Tm" -> {
        line = operands.matrix();
        advance = 0;
      }
      case "Td" -> newLine(operands.number(0), operands.number(1));
      case "TD" -> {
        state.leading = -operands.number(1);
        newLine(operands.number(0), operands.number(1));
      }
      case "T*" -> newLine(0, -state.leading);
      case "Tc" -> state.characterSpacing = operands.number(0);
      case "Tw" -> state.wordSpacing = operands.number(0);
      case "Tz" -> state.horizontalScale = operands.number(0) / 100;
      case "TL" -> state.leading = operands.number(0);
      case "Ts" -> state.rise = operands.number(0);
      case "Tr" -> state.textMode = (int) operands.number(0);
      case "Tj", "TJ" -> show(operands, operands.sum(), state);
      case "'", "\"" -> {
        if (operands.numberCount() == 2) {
          state.wordSpacing = operands.number(0);
          state.characterSpacing = operands.number(1);
        }
        newLine(0, -state.leading);
        show(operands, 0, state);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private void newLine(double x, double y) {
    line.translate(x, y);
    advance = 0;
  }

  private void show(ContentLexer text, double kerning, ScanState state) {
    double width = (widthOf(text, state) - kerning / 1000 * state.fontSize) * state.horizontalScale;
    double start = advance;
    advance += width;
    state.certain &= state.textMode < 4; // The others add the glyphs to the clip.
    int mode = state.textMode & 3;
    boolean fills = (mode == 0 || mode == 2) && state.fillAlpha > 0;
    boolean strokes = (mode == 1 || mode == 2) && state.strokeAlpha > 0;
    if (text.textLength() == 0 || !(fills || strokes) || state.clip.isEmpty()) {
      return;
    }
    evidence.saw(
        Math.max(
            state.glyphSpread,
            Math.max(fills ? state.fill.spread() : 0, strokes ? state.stroke.spread() : 0)));
    if (evidence.mayBeColor()) {
      AffineTransform toPage = new AffineTransform(state.toPage);
      toPage.concatenate(line);
      Rectangle2D bounds =
          ScanState.bounds(
              toPage, start, state.rise - DESCENT * state.fontSize, width, state.fontSize);
      evidence.covered(bounds, Double.MAX_VALUE);
      if (fills
          && (!strokes || state.stroke.spread() == state.fill.spread())
          && state.clip.contains(bounds)) {
        evidence.colored(
            bounds, Math.min(Evidence.area(bounds) / 4, surePixels(text, state, toPage)));
      }
    }
  }

  private static double widthOf(ContentLexer text, ScanState state) {
    int step = state.font.codeBytes();
    float ems = 0;
    int spaces = 0;
    for (int i = 0; i + step <= text.textLength(); i += step) {
      int code = codeAt(text, i, step);
      ems += state.font.of(code);
      spaces += code == ' ' && step == 1 ? 1 : 0;
    }
    int glyphs = text.textLength() / step;
    return ems * state.fontSize + glyphs * state.characterSpacing + spaces * state.wordSpacing;
  }

  private double surePixels(ContentLexer text, ScanState state, AffineTransform toPage) {
    double emArea =
        Math.abs(toPage.getDeterminant() * state.horizontalScale) * state.fontSize * state.fontSize;
    if (!state.fill.flat()
        || state.fill.spread() < WEAKEST_SURE_SPREAD
        || !state.font.isPredictable()
        || !state.showsAsPainted(state.fillAlpha)
        || emArea < SMALLEST_SURE_EM * SMALLEST_SURE_EM) {
      return 0;
    }
    if (coloredFont != state.font) {
      coloredFont = state.font;
      coloredCodes.clear();
    }
    int before = Math.max(MAY_BE_BLANK, coloredCodes.cardinality());
    int step = state.font.codeBytes();
    for (int i = 0; i + step <= text.textLength(); i += step) {
      coloredCodes.set(codeAt(text, i, step));
    }
    return (coloredCodes.cardinality() - before) * emArea * LEAST_INK * state.fill.spread() / 255;
  }

  private static int codeAt(ContentLexer text, int index, int bytes) {
    return bytes == 1
        ? text.textByte(index)
        : (text.textByte(index) << 8) | text.textByte(index + 1);
  }
}
