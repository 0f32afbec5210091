package dev.platen.drivers.convert;

import java.io.IOException;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;

/** A page of the source, upright, with its lower left corner at the origin and points for units. */
sealed interface Page permits PdfPage, Picture {
  Size size();

  /** True for a photograph or a scan, whose size does not choose its paper. */
  default boolean isImage() {
    return false;
  }

  /** The page as a form of {@code output}'s document. */
  PDFormXObject form(PdfOutput output) throws IOException;
}
