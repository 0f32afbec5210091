package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceCMYK;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.apache.pdfbox.rendering.RenderDestination;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** Paints a PDF's page with PDFBox, for print. */
final class PdfPainter extends PDFRenderer {
  private PdfPainter(PDDocument document) {
    super(document);
    setSubsamplingAllowed(true);
  }

  /**
   * Paints the part of {@code page} that falls within {@code area}.
   *
   * @param toDevice from the upright page to the pixels of {@code graphics}
   */
  static void paint(PdfPage page, Graphics2D graphics, AffineTransform toDevice, Rectangle2D area)
      throws IOException {
    AffineTransform transform = new AffineTransform(toDevice);
    transform.concatenate(page.upright());
    Rectangle2D visible = Renderer.source(transform, area).createIntersection(page.box());
    if (visible.isEmpty()) {
      return;
    }
    // PDFBox ignores the clip of the graphics. The crop box also keeps its layers to a band's size.
    PDPage part = new PDPage(new COSDictionary(page.page().getCOSObject()));
    PDRectangle box = PdfPage.rectangle(visible);
    part.setMediaBox(box);
    part.setCropBox(box);
    part.setRotation(0);
    COSDictionary tree = page.document().getPages().getCOSObject();
    tree.setItem(COSName.TYPE, COSName.PAGES);
    tree.setItem(COSName.KIDS, new COSArray(List.of(part)));
    tree.setInt(COSName.COUNT, 1);
    transform.translate(box.getLowerLeftX(), box.getUpperRightY());
    transform.scale(1, -1);
    graphics.transform(transform);
    new PdfPainter(page.document())
        .renderPageToGraphics(0, graphics, 1, 1, RenderDestination.PRINT);
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    return new Drawer(parameters);
  }

  /** The level of a colour that is black ink alone, which a press's profile would make brownish. */
  static OptionalInt blackInk(PDColorSpace space, float[] inks) {
    return space instanceof PDDeviceCMYK
            && inks.length == 4
            && inks[0] == 0
            && inks[1] == 0
            && inks[2] == 0
        ? OptionalInt.of(Math.max(0, Math.min(255, Math.round(255 * (1 - inks[3])))))
        : OptionalInt.empty();
  }

  private static final class Drawer extends PageDrawer {
    Drawer(PageDrawerParameters parameters) throws IOException {
      super(parameters);
    }

    /** PDFBox would leave a blank where an image cannot be decoded. */
    @Override
    public void drawImage(PDImage image) {
      Jpeg2000Exception.check(image.getCOSObject());
      try {
        super.drawImage(image);
      } catch (IOException e) {
        throw new ConversionException("one of its images is damaged", e);
      }
    }

    @Override
    protected Paint getPaint(PDColor color) throws IOException {
      OptionalInt level = blackInk(color.getColorSpace(), color.getComponents());
      return level.isPresent() ? new Color(level.getAsInt() * 0x010101) : super.getPaint(color);
    }

    /** PDFBox fits a stand-in's glyphs to the document's widths, except for the standard fonts. */
    @Override
    protected void showFontGlyph(Matrix matrix, PDFont font, int code, Vector displacement)
        throws IOException {
      float width = font.isStandard14() ? font.getWidthFromFont(code) / 1000 : 0;
      Matrix fitted = matrix.clone();
      if (displacement.getX() > 0 && width > displacement.getX()) {
        fitted.scale(displacement.getX() / width, 1);
      }
      super.showFontGlyph(fitted, font, code, displacement);
    }
  }
}
