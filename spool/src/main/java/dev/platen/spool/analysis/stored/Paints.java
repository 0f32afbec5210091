package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.function.PDFunction;

/** Finds the strongest colour in paints that have many: patterns, shadings and Type 3 fonts. */
record Paints(Resources resources, COSDictionary names) {
  /** Stands for a colour that only rendering can tell. */
  static final int UNKNOWN = 255;

  private static final int SAMPLES = 256;
  private static final int SAMPLES_ACROSS = 16;

  /** Sets the size at which images in glyphs and patterns are looked at. */
  private static final int TYPICAL_EM = 64;

  int spreadOf(COSDictionary paint) throws IOException {
    if (paint.containsKey(COSName.SHADING_TYPE)) {
      return ofShading(paint);
    }
    if (paint.containsKey(COSName.SHADING)) {
      return ofShading(Cos.dictionary(paint.getItem(COSName.SHADING)));
    }
    COSDictionary own =
        paint.containsKey(COSName.RESOURCES)
            ? Cos.dictionary(paint.getItem(COSName.RESOURCES))
            : names;
    Evidence evidence = new Evidence();
    if (paint instanceof PdfStream tile) {
      ContentScan.anywhere(
          tile, own, Cos.matrix(paint.getItem(COSName.MATRIX)), resources, evidence);
    }
    AffineTransform toEm = Cos.matrix(paint.getItem(COSName.FONT_MATRIX));
    toEm.scale(TYPICAL_EM, TYPICAL_EM);
    for (COSBase glyph : Cos.dictionary(paint.getItem(COSName.CHAR_PROCS)).getValues()) {
      ContentScan.anywhere(glyph, own, toEm, resources, evidence);
    }
    return evidence.strongest();
  }

  private int ofShading(COSDictionary shading) throws IOException {
    InkSpace space = resources.spaces().of(shading.getItem(COSName.COLORSPACE), names);
    List<PDFunction> functions = new ArrayList<>();
    for (COSBase function : Cos.items(shading.getItem(COSName.FUNCTION))) {
      functions.add(PDFunction.create(Cos.resolve(function)));
    }
    if (functions.isEmpty()) {
      return new PixelLayout(space, 8).isAlwaysGray() ? 0 : UNKNOWN;
    }
    float[] background = Cos.numbers(shading.getItem(COSName.BACKGROUND));
    int strongest =
        background.length == space.components() ? Rgb.spread(space.toRgb(background)) : 0;
    float[] domain = Cos.numbers(functions.get(0).getCOSObject().getItem(COSName.DOMAIN));
    for (int i = 0; i < SAMPLES; i++) {
      resources.budget().checkTime();
      float[] color = evaluate(functions, sample(domain, i), space.components());
      strongest = Math.max(strongest, Rgb.spread(space.toRgb(color)));
    }
    return strongest;
  }

  private static float[] sample(float[] domain, int index) {
    if (domain.length < 4) {
      return new float[] {domain[0] + (domain[1] - domain[0]) * index / (SAMPLES - 1)};
    }
    int column = index % SAMPLES_ACROSS;
    int row = index / SAMPLES_ACROSS;
    return new float[] {
      domain[0] + (domain[1] - domain[0]) * column / (SAMPLES_ACROSS - 1),
      domain[2] + (domain[3] - domain[2]) * row / (SAMPLES_ACROSS - 1)
    };
  }

  /** There is one function for all components, or one for each. */
  private static float[] evaluate(List<PDFunction> functions, float[] at, int components)
      throws IOException {
    float[] color = Arrays.copyOf(functions.get(0).eval(at), components);
    for (int i = 1; i < Math.min(components, functions.size()); i++) {
      color[i] = functions.get(i).eval(at)[0];
    }
    return color;
  }
}
