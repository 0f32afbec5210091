package dev.platen.drivers.convert;

import dev.platen.spool.conversion.ConversionException;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAppearanceStream;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDVariableText;

/** Turns the annotations and form fields that print into marks on the page, which move with it. */
final class Annotations {
  /** A form, and the way from its coordinates to the page's. */
  record Stamp(COSStream appearance, AffineTransform transform) {}

  private Annotations() {}

  /** Draws the values that a form-filling program left for the viewer to draw (§12.7.3.3). */
  static void completeFields(PDDocument document) {
    COSDictionary raw =
        document.getDocumentCatalog().getCOSObject().getCOSDictionary(COSName.ACRO_FORM);
    if (raw == null) {
      return;
    }
    boolean stale = raw.getBoolean(COSName.NEED_APPEARANCES, false);
    raw.removeItem(COSName.NEED_APPEARANCES); // PDFBox would give up on all at the first bad field.
    PDAcroForm form = document.getDocumentCatalog().getAcroForm();
    for (PDField field : form.getFieldTree()) {
      if (field instanceof PDVariableText
          && (stale
              || field.getWidgets().stream().anyMatch(widget -> widget.getAppearance() == null))) {
        redraw(form, field);
      }
    }
  }

  private static void redraw(PDAcroForm form, PDField field) {
    try {
      form.refreshAppearances(List.of(field));
    } catch (IOException | RuntimeException e) {
      if (!field.getValueAsString().isBlank()
          && field.getWidgets().stream()
              .anyMatch(widget -> widget.isPrinted() && widget.getAppearance() == null)) {
        throw new ConversionException(
            "one of its form fields cannot be drawn, and would print blank", e);
      }
    }
  }

  static List<Stamp> printed(PdfPage page) throws IOException {
    List<Stamp> stamps = new ArrayList<>();
    COSArray all = page.page().getCOSObject().getCOSArray(COSName.ANNOTS);
    for (int i = 0; all != null && i < all.size(); i++) {
      if (all.getObject(i) instanceof COSDictionary entries) {
        PDAnnotation annotation = PDAnnotation.createAnnotation(entries);
        if (annotation.isPrinted() && !annotation.isHidden()) {
          stamp(annotation, page.document()).ifPresent(stamps::add);
        }
      }
    }
    return stamps;
  }

  /** ISO 32000-1 §12.5.5: the appearance's box, under its matrix, fills the rectangle. */
  private static Optional<Stamp> stamp(PDAnnotation annotation, PDDocument document) {
    if (annotation.getAppearance() == null
        || annotation.getAppearance().getNormalAppearance() == null) {
      annotation.constructAppearances(document);
    }
    PDAppearanceStream appearance = annotation.getNormalAppearanceStream();
    Rectangle2D place = PdfPage.box(annotation.getCOSObject(), COSName.RECT);
    if (appearance == null || appearance.getBBox() == null || place == null) {
      return Optional.empty();
    }
    Rectangle2D drawn = appearance.getBBox().transform(appearance.getMatrix()).getBounds2D();
    if (drawn.isEmpty()) {
      return Optional.empty();
    }
    COSBase layer = annotation.getCOSObject().getDictionaryObject(COSName.OC);
    if (layer != null) {
      appearance.getCOSObject().setItem(COSName.OC, layer);
    }
    AffineTransform transform = AffineTransform.getTranslateInstance(place.getX(), place.getY());
    transform.scale(place.getWidth() / drawn.getWidth(), place.getHeight() / drawn.getHeight());
    transform.translate(-drawn.getX(), -drawn.getY());
    return Optional.of(new Stamp(appearance.getCOSObject(), transform));
  }
}
