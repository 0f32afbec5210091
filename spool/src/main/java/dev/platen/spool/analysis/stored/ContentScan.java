package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.jspecify.annotations.Nullable;

/** Runs through a content stream and gathers {@link Evidence}, drawing nothing. */
final class ContentScan {
  private static final int MOST_SAVED_STATES = 4096;
  private static final Rectangle2D EVERYWHERE = new Rectangle2D.Double(-1e12, -1e12, 2e12, 2e12);

  private final COSDictionary names;
  private final Resources resources;
  private final Evidence evidence;
  private final PathScan path;
  private final TextScan text;
  private final InkScan inks;
  private final Deque<ScanState> saved = new ArrayDeque<>();
  private ScanState state;
  private boolean glyph;
  private int markedDepth;

  /** The depth at which optional content began; 0 outside it. */
  private int optionalDepth;

  private ContentScan(
      COSDictionary names, ScanState state, Resources resources, Evidence evidence) {
    this.names = names;
    this.state = state;
    this.resources = resources;
    this.evidence = evidence;
    this.path = new PathScan(evidence);
    this.text = new TextScan(evidence);
    this.inks = new InkScan(names, resources, evidence);
  }

  static void page(PdfPage page, Resources resources, Evidence evidence) throws IOException {
    AffineTransform toPoints = AffineTransform.getScaleInstance(page.unit(), page.unit());
    ScanState initial = new ScanState(toPoints, boundsOf(page.box(), toPoints));
    COSDictionary names = Cos.dictionary(page.resources());
    new ContentScan(names, initial.clone(), resources, evidence)
        .scan(page.entries().getItem(COSName.CONTENTS));
    for (COSDictionary annotation : page.printedAnnotations()) {
      new ContentScan(names, initial.clone(), resources, evidence).annotation(annotation);
    }
  }

  /** Scans a tile or a glyph, whose place on the page is not known, for its colours alone. */
  static void anywhere(
      COSBase content,
      COSDictionary names,
      AffineTransform scale,
      Resources resources,
      Evidence evidence)
      throws IOException {
    ScanState state = new ScanState(scale, EVERYWHERE);
    state.certain = false;
    ContentScan scan = new ContentScan(names, state, resources, evidence);
    scan.glyph = !Cos.dictionary(content).containsKey(COSName.PATTERN_TYPE);
    scan.scan(content);
  }

  private void scan(@Nullable COSBase contents) throws IOException {
    try (ContentLexer lexer = new ContentLexer(new ContentBytes(contents, resources.budget()))) {
      for (String operator = lexer.next(); operator != null; operator = lexer.next()) {
        if (glyph && operator.equals("d1")) {
          return; // The glyph is only a shape, painted in the colour of the text.
        }
        state.optional = optionalDepth > 0;
        if (!text.run(operator, lexer, state)
            && !path.run(operator, lexer, state)
            && !inks.run(operator, lexer, state)) {
          run(operator, lexer);
        }
      }
    }
  }

  private void run(String operator, ContentLexer operands) throws IOException {
    switch (operator) {
      case "q" -> {
        saved.push(state.clone());
        OverLimit.check(saved.size(), MOST_SAVED_STATES, "saved graphics states");
      }
      case "Q" -> state = saved.isEmpty() ? state : saved.pop();
      case "cm" -> state.transform(operands.matrix());
      case "Do" -> paint(Resources.find(names, COSName.XOBJECT, operands.name()));
      case "BI" -> image(InlineImage.read(operands.bytes(), names, resources));
      case "sh" -> shade(Cos.dictionary(Resources.find(names, COSName.SHADING, operands.name())));
      case "BMC", "BDC" -> {
        markedDepth++;
        optionalDepth =
            optionalDepth == 0 && operands.firstName().equals("OC") ? markedDepth : optionalDepth;
      }
      case "EMC" -> {
        optionalDepth = optionalDepth == markedDepth ? 0 : optionalDepth;
        markedDepth = Math.max(0, markedDepth - 1);
      }
      default -> {}
    }
  }

  private void paint(@Nullable COSBase object) throws IOException {
    if (!(object instanceof PdfStream stream) || state.clip.isEmpty()) {
      return;
    }
    switch (Cos.name(stream.getItem(COSName.SUBTYPE))) {
      case "Image" -> image(stream);
      case "Form" -> form(stream);
      default -> {}
    }
  }

  private void form(PdfStream form) throws IOException {
    ScanState inner = state.clone();
    inner.transform(Cos.matrix(form.getItem(COSName.MATRIX)));
    Rectangle2D box = Cos.box(form.getItem(COSName.BBOX));
    if (box != null) {
      inner.clipTo(boundsOf(box, inner.toPage), inner.isUpright());
    }
    // A group is composited with the state outside it, whatever is set within.
    inner.certain &=
        state.showsAsPainted(state.fillAlpha)
            && !form.containsKey(COSName.OC)
            && !isGrayGroup(form);
    COSDictionary own =
        form.getDictionaryObject(COSName.RESOURCES) instanceof COSDictionary given ? given : names;
    resources.enter(form, () -> new ContentScan(own, inner, resources, evidence).scan(form));
  }

  private boolean isGrayGroup(PdfStream form) throws IOException {
    COSBase space = Cos.dictionary(form.getItem(COSName.GROUP)).getDictionaryObject(COSName.CS);
    return space != null && resources.spaces().of(space, names).components() == 1;
  }

  private void shade(COSDictionary shading) throws IOException {
    if (!state.clip.isEmpty() && state.fillAlpha > 0) {
      evidence.covered(state.clip, Double.MAX_VALUE);
      evidence.saw(resources.spreadOf(shading, names));
    }
  }

  private void image(PdfStream stream) {
    Rectangle2D bounds = ScanState.bounds(state.toPage, 0, 0, 1, 1);
    Rectangle2D shown = bounds.createIntersection(state.clip);
    if (shown.isEmpty() || state.fillAlpha <= 0) {
      return;
    }
    evidence.covered(shown, Double.MAX_VALUE);
    PdfImage image = new PdfImage(stream, names, resources);
    if (image.isStencil()) {
      evidence.saw(state.fill.spread());
      return;
    }
    if (evidence.provesColor()) {
      return; // Should the proof be painted over later, rendering will look at this image.
    }
    try {
      Thumbnail.Colorfulness colors =
          resources.colorfulness(image, PdfImage.sizeUnder(state.toPage));
      evidence.saw(colors.spread());
      if (state.showsAsPainted(state.fillAlpha) && !stream.containsKey(COSName.OC)) {
        double clippedAway = Evidence.area(bounds) - Evidence.area(shown);
        evidence.colored(
            shown, colors.share() * Math.abs(state.toPage.getDeterminant()) - clippedAway);
      }
    } catch (IOException | RuntimeException e) {
      evidence.saw(Paints.UNKNOWN);
    }
  }

  /** Annotations are few, so any colour in them is left for rendering to judge. */
  private void annotation(COSDictionary annotation) throws IOException {
    Rectangle2D place = Cos.box(annotation.getItem(COSName.RECT));
    if (place == null || !state.clip.intersects(boundsOf(place, state.toPage))) {
      return;
    }
    COSBase look = Cos.dictionary(annotation.getItem(COSName.AP)).getDictionaryObject(COSName.N);
    if (look instanceof COSDictionary states && !(look instanceof PdfStream)) {
      look = states.getDictionaryObject(Cos.name(annotation.getItem(COSName.AS)));
    }
    if (look instanceof PdfStream form) {
      evidence.covered(boundsOf(place, state.toPage), Double.MAX_VALUE);
      state.clip = EVERYWHERE;
      Evidence own = new Evidence();
      new ContentScan(names, state, resources, own).form(form);
      evidence.saw(own.strongest());
      return;
    }
    for (COSName key : List.of(COSName.C, COSName.IC)) {
      float[] color = Cos.numbers(annotation.getItem(key));
      if (color.length == 3 || color.length == 4) {
        evidence.saw(Rgb.spread(InkSpace.device(color.length).toRgb(color)));
      }
    }
    if (Cos.name(annotation.getItem(COSName.SUBTYPE)).equals("FreeText")) {
      evidence.saw(Paints.UNKNOWN); // Its colour is in a string of operators.
    }
  }

  private static Rectangle2D boundsOf(Rectangle2D box, AffineTransform transform) {
    return ScanState.bounds(transform, box.getX(), box.getY(), box.getWidth(), box.getHeight());
  }
}
