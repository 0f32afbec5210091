package dev.platen.drivers.convert;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** A page that is one image. It is drawn from its own pixels, without passing through PDF. */
sealed interface Picture extends Page permits RasterPage, ImagePage {
  /** Decodes the image, anew each time. */
  Bitmap pixels() throws IOException;

  /** From the unit square, which the image fills with its first row on top, to the page. */
  AffineTransform frame();

  default PDImageXObject image(PdfOutput output) throws IOException {
    return PdfImages.lossless(output.document(), pixels(), output.isGray());
  }

  @Override
  default PDFormXObject form(PdfOutput output) throws IOException {
    return output.formOf(image(output), size(), frame());
  }
}
