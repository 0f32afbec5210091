package dev.platen.drivers.convert;

import dev.platen.spool.pages.PageSize;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDFormContentStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * A page of a PDF.
 *
 * @param page with all that it inherits, and in no tree
 * @param box the part that is printed, in the page's own units
 * @param upright from those units to points on the page as it is viewed
 */
record PdfPage(
    PDDocument document, PDPage page, Rectangle2D box, AffineTransform upright, Size size)
    implements Page {

  static PdfPage of(PDDocument document, COSDictionary entries) {
    entries.setItem(COSName.TYPE, COSName.PAGE);
    PDPage page = new PDPage(entries);
    Rectangle2D media =
        Objects.requireNonNullElse(box(entries, COSName.MEDIA_BOX), Size.of(PageSize.LETTER).box());
    Rectangle2D crop = box(entries, COSName.CROP_BOX);
    Rectangle2D box =
        crop != null && crop.intersects(media) ? crop.createIntersection(media) : media;
    double unit = page.getUserUnit();
    Size unturned = new Size(box.getWidth() * unit, box.getHeight() * unit);
    int turn = -page.getRotation() / 90;
    AffineTransform upright = unturned.turn(turn);
    upright.scale(unit, unit);
    upright.translate(-box.getX(), -box.getY());
    return new PdfPage(document, page, box, upright, unturned.turned(turn));
  }

  /** A rectangle that has an area, with its corners in either order. */
  static @Nullable Rectangle2D box(COSDictionary entries, COSName key) {
    if (!(entries.getDictionaryObject(key) instanceof COSArray array) || array.size() < 4) {
      return null;
    }
    float[] corners = array.toFloatArray();
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(corners[0], corners[1], corners[2], corners[3]);
    return box.isEmpty() ? null : box;
  }

  static PDRectangle rectangle(Rectangle2D box) {
    return new PDRectangle(
        (float) box.getX(), (float) box.getY(), (float) box.getWidth(), (float) box.getHeight());
  }

  @Override
  public PDFormXObject form(PdfOutput output) throws IOException {
    PDFormXObject whole = output.newForm(rectangle(box));
    whole.setMatrix(upright);
    try (PDFormContentStream drawing = new PDFormContentStream(whole)) {
      drawing.drawForm(content(output));
      for (Annotations.Stamp stamp : Annotations.printed(this)) {
        drawing.saveGraphicsState();
        drawing.transform(new Matrix(stamp.transform()));
        drawing.drawForm(new PDFormXObject(output.adopt(stamp.appearance(), document)));
        drawing.restoreGraphicsState();
      }
    }
    return whole;
  }

  /** In a form of its own, so that no state that it leaves behind moves the annotations. */
  private PDFormXObject content(PdfOutput output) throws IOException {
    PDFormXObject form = output.newForm(rectangle(box));
    for (COSName key : List.of(COSName.RESOURCES, COSName.GROUP)) {
      COSDictionary value = page.getCOSObject().getCOSDictionary(key);
      if (value != null) {
        form.getCOSObject().setItem(key, output.adopt(value, document));
      }
    }
    try (OutputStream out = PdfOutput.deflating(form.getCOSObject())) {
      for (Iterator<PDStream> streams = page.getContentStreams(); streams.hasNext(); ) {
        try (InputStream in = streams.next().createInputStream()) {
          in.transferTo(out);
        }
        out.write('\n');
      }
    }
    return form;
  }
}
