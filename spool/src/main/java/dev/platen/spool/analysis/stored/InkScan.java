package dev.platen.spool.analysis.stored;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Follows the operators that choose what is painted with: colours, fonts, pens and opacity. */
record InkScan(COSDictionary names, Resources resources, Evidence evidence) {
  /** Returns false if this is none of them. */
  boolean run(String operator, ContentLexer operands, ScanState state) {
    try {
      return follow(operator, operands, state);
    } catch (IOException | RuntimeException e) {
      resources.budget().checkTime();
      // One bad resource must not hide the colour on the rest of the page.
      evidence.saw(Paints.UNKNOWN);
      state.certain = false;
      return true;
    }
  }

  private boolean follow(String operator, ContentLexer operands, ScanState state)
      throws IOException {
    switch (operator) {
      case "g" -> state.fill = ScanState.Ink.BLACK;
      case "G" -> state.stroke = ScanState.Ink.BLACK;
      case "rg" -> state.fill = ink(InkSpace.RGB, operands);
      case "RG" -> state.stroke = ink(InkSpace.RGB, operands);
      case "k" -> state.fill = ink(InkSpace.CMYK, operands);
      case "K" -> state.stroke = ink(InkSpace.CMYK, operands);
      case "cs" -> state.fill = initialInk(operands.name());
      case "CS" -> state.stroke = initialInk(operands.name());
      case "sc", "scn" -> state.fill = inkOrPattern(state.fill.space(), operands);
      case "SC", "SCN" -> state.stroke = inkOrPattern(state.stroke.space(), operands);
      case "w" -> state.lineWidth = operands.number(0);
      case "d" -> state.dashed = operands.numberCount() > 1;
      case "Tf" ->
          setFont(Resources.find(names, COSName.FONT, operands.name()), operands.number(0), state);
      case "gs" ->
          apply(Cos.dictionary(Resources.find(names, COSName.EXT_G_STATE, operands.name())), state);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static ScanState.Ink ink(InkSpace space, ContentLexer operands) throws IOException {
    float[] components = new float[space.components()];
    for (int i = 0; i < components.length; i++) {
      components[i] = (float) operands.number(i);
    }
    return new ScanState.Ink(
        space, Rgb.spread(space.toRgb(components)), operands.numberCount() == components.length);
  }

  /** A palette starts at its first entry, and spot inks at full strength (ISO 32000-1 §8.6.8). */
  private ScanState.Ink initialInk(COSName name) throws IOException {
    InkSpace space = resources.spaces().of(name, names);
    float[] components = new float[space.components()];
    boolean tints = space.decode(8)[1] == 1 && !space.indexed();
    Arrays.fill(components, tints ? 1 : 0);
    return new ScanState.Ink(space, Rgb.spread(space.toRgb(components)), false);
  }

  private ScanState.Ink inkOrPattern(InkSpace space, ContentLexer operands) throws IOException {
    if (operands.firstName().isEmpty()) {
      return ink(space, operands);
    }
    COSDictionary pattern = Cos.dictionary(Resources.find(names, COSName.PATTERN, operands.name()));
    boolean uncolored = pattern.getInt(COSName.PAINT_TYPE) == 2;
    return new ScanState.Ink(
        space,
        uncolored ? ink(space, operands).spread() : resources.spreadOf(pattern, names),
        false);
  }

  private void setFont(@Nullable COSBase font, double size, ScanState state) throws IOException {
    state.font = resources.widths(font);
    state.fontSize = size;
    state.glyphSpread =
        font instanceof COSDictionary type3 && type3.containsKey(COSName.CHAR_PROCS)
            ? resources.spreadOf(type3, names)
            : 0;
  }

  private void apply(COSDictionary settings, ScanState state) throws IOException {
    state.fillAlpha = settings.getFloat(COSName.CA_NS, (float) state.fillAlpha);
    state.strokeAlpha = settings.getFloat(COSName.CA, (float) state.strokeAlpha);
    state.lineWidth = settings.getFloat(COSName.LW, (float) state.lineWidth);
    state.dashed |= settings.containsKey(COSName.D);
    if (settings.containsKey(COSName.SMASK)) {
      state.masked = settings.getDictionaryObject(COSName.SMASK) instanceof COSDictionary;
    }
    List<COSBase> modes = Cos.items(settings.getItem(COSName.BM));
    if (!modes.isEmpty()) {
      state.blended = !Set.of("Normal", "Compatible").contains(Cos.name(modes.get(0)));
    }
    if (state.blended) {
      evidence.sawBlending();
    }
    List<COSBase> font = Cos.items(settings.getItem(COSName.FONT));
    if (font.size() == 2) {
      setFont(Cos.resolve(font.get(0)), Cos.number(font.get(1)), state);
    }
  }
}
