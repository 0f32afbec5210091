package dev.platen.spool.analysis.stored;

import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.MissingOperandException;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.EmptyGraphicsStackException;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.MissingResourceException;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType3Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.color.PDSeparation;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/**
 * PDFBox's page drawer within limits. Images come from {@link PdfImage}, already small, and flat
 * colours from {@link InkSpace}, so that rendering and scanning agree.
 */
final class GuardedDrawer extends PageDrawer {
  /** Painted for what cannot be drawn. If no colour shows even then, the page is surely grey. */
  private static final int UNKNOWN_COLOR = 0xFF0000;

  private final Resources resources;
  private final DrawingLimits limits = new DrawingLimits();
  private @Nullable Paint imagePaint;
  private boolean guessed;
  private boolean skipped;

  GuardedDrawer(PageDrawerParameters parameters, Resources resources) throws IOException {
    super(parameters);
    this.resources = resources;
  }

  /** Guesses are painted as colour, so only what was skipped can make grey uncertain. */
  Verdict verdict(boolean color) {
    return (color ? guessed : skipped) ? Verdict.guessed(color) : Verdict.seen(color);
  }

  @Override
  protected void processOperator(Operator operator, @Nullable List<COSBase> operands)
      throws IOException {
    resources.budget().checkTime();
    resources.budget().beginStep();
    String name = operator.getName();
    limits.before(name, getGraphicsStackSize(), getGraphicsState(), getLinePath());
    COSName named =
        operands != null && !operands.isEmpty() && operands.get(0) instanceof COSName first
            ? first
            : COSName.NONE;
    if (name.equals("BI")) {
      paintImage(InlineImage.of(operator.getImageParameters(), operator.getImageData(), resources));
    } else if (name.equals("Do") && find(COSName.XOBJECT, named) instanceof PdfStream object) {
      if (COSName.IMAGE.equals(object.getCOSName(COSName.SUBTYPE))) {
        paintImage(object);
      } else {
        resources.enter(object, () -> super.processOperator(operator, operands));
      }
    } else {
      checkFonts(name, named);
      super.processOperator(operator, operands);
    }
    resources.budget().beginStep();
  }

  /** Printers pass over an operator that they cannot carry out. */
  @Override
  protected void operatorException(Operator operator, List<COSBase> operands, IOException cause) {
    skipped |=
        !(cause instanceof MissingOperandException
            || cause instanceof EmptyGraphicsStackException
            || cause instanceof MissingResourceException);
  }

  @Override
  protected Paint getPaint(PDColor color) throws IOException {
    Paint image = imagePaint;
    if (image != null) {
      imagePaint = null; // A soft mask is drawn next, in its own colours.
      return image;
    }
    if (!(color.getColorSpace() instanceof PDPattern patterns)) {
      boolean invisible =
          color.getColorSpace() == null
              || (color.getColorSpace() instanceof PDSeparation ink
                  && "None".equals(ink.getColorantName()));
      return invisible ? super.getPaint(color) : new Color(rgbOf(color));
    }
    COSDictionary pattern = patterns.getPattern(color).getCOSObject();
    if (isMesh(Cos.dictionary(pattern.getItem(COSName.SHADING)))) {
      return new Color(guessAt(pattern));
    }
    if (!(pattern instanceof PdfStream)) {
      return super.getPaint(color);
    }
    long pixels =
        limits.reserveTile(
            pattern,
            getInitialMatrix().createAffineTransform(),
            getGraphics().getTransform(),
            getPage().getMediaBox());
    try {
      return super.getPaint(color);
    } finally {
      limits.release(pixels);
    }
  }

  @Override
  public void shadingFill(COSName name) throws IOException {
    COSDictionary shading = Cos.dictionary(find(COSName.SHADING, name));
    if (isMesh(shading)) {
      Rectangle2D clip = getGraphicsState().getCurrentClippingPath().getBounds2D();
      fillSquare(
          new AffineTransform(clip.getWidth(), 0, 0, clip.getHeight(), clip.getX(), clip.getY()),
          new Color(guessAt(shading)));
    } else {
      super.shadingFill(name);
    }
  }

  @Override
  protected void processTransparencyGroup(PDTransparencyGroup group) throws IOException {

    Rectangle2D clip = getGraphicsState().getCurrentClippingPath().getBounds2D();
    long pixels =
        limits.reserve(
            Evidence.area(clip) * Math.abs(getGraphics().getTransform().getDeterminant()));
    try {
      super.processTransparencyGroup(group);
    } finally {
      limits.release(pixels);
    }
  }

  @Override
  protected void showGlyph(Matrix toPage, PDFont font, int code, Vector advance)
      throws IOException {
    resources.budget().checkTime();
    limits.beforeGlyph(getGraphicsState());
    if (font instanceof PDType3Font) {
      resources.enter(font.getCOSObject(), () -> super.showGlyph(toPage, font, code, advance));
    } else if (lacksGlyph(font, code)
        && getGraphicsState().getTextState().getRenderingMode().isFill()) {
      AffineTransform blot = toPage.createAffineTransform();
      blot.scale(0.4, 0.5); // about the ink of a symbol or an ideograph
      fillSquare(blot, null);
    } else {
      super.showGlyph(toPage, font, code, advance);
    }
  }

  private static boolean lacksGlyph(PDFont font, int code) throws IOException {
    if (font.isEmbedded() && !font.isDamaged()) {
      return false;
    }
    String text = font.toUnicode(code);
    return text != null
        && text.codePoints().anyMatch(c -> c >= '\u2190' && !Character.isSpaceChar(c));
  }

  private void checkFonts(String operator, COSName named) {
    if (operator.equals("Tf")) {
      resources.widths(find(COSName.FONT, named));
    } else if (operator.equals("gs")) {
      Cos.items(Cos.dictionary(find(COSName.EXT_G_STATE, named)).getItem(COSName.FONT))
          .forEach(item -> resources.widths(Cos.resolve(item)));
    }
  }

  private void paintImage(PdfStream stream) throws IOException {
    AffineTransform toPage =
        getGraphicsState().getCurrentTransformationMatrix().createAffineTransform();
    if (toPage.getDeterminant() == 0) {
      return;
    }
    AffineTransform toPixels = getGraphics().getTransform();
    toPixels.concatenate(toPage);
    Thumbnail image =
        thumbnail(new PdfImage(stream, names(), resources), PdfImage.sizeUnder(toPixels));
    beginMarkedContentSequence(COSName.OC, stream.getCOSDictionary(COSName.OC));
    fillSquare(toPage, new ImagePaint(image.toImage(), toPage));
    endMarkedContentSequence();
  }

  private Thumbnail thumbnail(PdfImage image, Grid size) throws IOException {
    int fill = image.isStencil() ? fillColor() : UNKNOWN_COLOR;
    try {
      return image.thumbnail(size, fill);
    } catch (IOException | RuntimeException e) {
      resources.budget().checkTime();
      guessed = true;
      // It may well cover nothing, so what is not colour is left out.
      boolean gray =
          image.isStencil() ? Rgb.spread(fill) <= Rgb.VISIBLE_SPREAD : image.isKnownGray(size);
      return gray ? new Thumbnail(new Grid(1, 1), new int[1]) : Thumbnail.flat(fill);
    }
  }

  private int fillColor() throws IOException {
    PDColor color = getGraphicsState().getNonStrokingColor();
    if (color.getColorSpace() instanceof PDPattern patterns) {
      return guessAt(patterns.getPattern(color).getCOSObject());
    }
    return rgbOf(color);
  }

  private int rgbOf(PDColor color) throws IOException {
    InkSpace space = resources.spaces().of(color.getColorSpace().getCOSObject(), names());
    return space.toRgb(Arrays.copyOf(color.getComponents(), space.components()));
  }

  private int guessAt(COSDictionary paint) throws IOException {
    guessed = true;
    return resources.spreadOf(paint, names()) > Rgb.VISIBLE_SPREAD ? UNKNOWN_COLOR : Rgb.WHITE;
  }

  /** PDFBox's memory for a mesh has no bound. */
  private static boolean isMesh(COSDictionary shading) {
    return shading.getInt(COSName.SHADING_TYPE) > 3;
  }

  /** Fills the unit square as a path, so that clip, opacity, masks and hidden layers all apply. */
  private void fillSquare(AffineTransform toPage, @Nullable Paint paint) throws IOException {
    Point2D[] corners = {
      new Point2D.Double(0, 0),
      new Point2D.Double(1, 0),
      new Point2D.Double(1, 1),
      new Point2D.Double(0, 1)
    };
    toPage.transform(corners, 0, corners, 0, corners.length);
    endPath();
    appendRectangle(corners[0], corners[1], corners[2], corners[3]);
    imagePaint = paint;
    fillPath(PathIterator.WIND_NON_ZERO);
    imagePaint = null;
  }

  private @Nullable COSBase find(COSName kind, COSName name) {
    return Resources.find(names(), kind, name);
  }

  private COSDictionary names() {
    return getResources().getCOSObject();
  }
}
