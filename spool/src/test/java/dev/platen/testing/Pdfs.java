package dev.platen.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/** PDFs with known counts. */
public final class Pdfs {
  private Pdfs() {}

  /** A4 pages: first the grey ones, then those in colour. */
  public static byte[] of(int monoPages, int colorPages) {
    try (PDDocument document = new PDDocument()) {
      for (int i = 0; i < monoPages + colorPages; i++) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
          content.setNonStrokingColor(i < monoPages ? 0f : 1f, 0f, 0f);
          content.addRect(100, 100, 200, 200);
          content.fill();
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
