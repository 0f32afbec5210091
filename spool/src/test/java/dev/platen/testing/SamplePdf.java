package dev.platen.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;

/** Small PDFs whose pages can be told apart. */
public final class SamplePdf {
  private SamplePdf() {}

  /** A4 pages that read "page-1" and so on: first the black ones, then the red. */
  public static byte[] of(int monoPages, int colorPages) {
    try (PDDocument document = new PDDocument()) {
      for (int i = 0; i < monoPages + colorPages; i++) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.setNonStrokingColor(i < monoPages ? 0f : 1f, 0f, 0f);
          content.beginText();
          content.setFont(new PDType1Font(FontName.HELVETICA), 48);
          content.newLineAtOffset(100, 600);
          content.showText("page-" + (i + 1));
          content.endText();
        }
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
