package dev.platen.drivers.convert;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** PDFs to convert. */
final class Pdfs {
  private Pdfs() {}

  /** A page with a black square in its top left quarter, and "pN" in its bottom right one. */
  static PDPage addPage(PDDocument document, PDRectangle size, Color square) throws IOException {
    PDPage page = new PDPage(size);
    document.addPage(page);
    try (PDPageContentStream drawing = new PDPageContentStream(document, page)) {
      drawing.beginText();
      drawing.setFont(new PDType1Font(Standard14Fonts.FontName.HELVETICA), 20);
      drawing.newLineAtOffset(size.getWidth() * 0.6f, size.getHeight() * 0.1f);
      drawing.showText("p" + document.getNumberOfPages());
      drawing.endText();
      drawing.setNonStrokingColor(square);
      drawing.addRect(
          size.getWidth() * 0.1f,
          size.getHeight() * 0.6f,
          size.getWidth() * 0.3f,
          size.getHeight() * 0.3f);
      drawing.fill();
    }
    return page;
  }

  static Path of(Bench bench, PDRectangle size, Color... squares) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (Color square : squares) {
        addPage(document, size, square);
      }
      return save(bench, document);
    }
  }

  static Path black(Bench bench, int pages) throws IOException {
    return of(bench, PDRectangle.A4, Collections.nCopies(pages, Color.BLACK).toArray(Color[]::new));
  }

  static Path save(Bench bench, PDDocument document) throws IOException {
    Path file = bench.newFile("pdf");
    document.save(file.toFile());
    return file;
  }
}
