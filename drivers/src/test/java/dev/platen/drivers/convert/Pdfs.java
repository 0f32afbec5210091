package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;

/** PDFs to convert. */
final class Pdfs {
  private Pdfs() {}

  /** A page with a square in its top left quarter, and "pN" in its bottom right one. */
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

  /** One page of {@code content}, which may use the font F, the space Spot and two shadings. */
  static Path drawn(Bench bench, PDRectangle size, String content) throws IOException {
    return written(
        bench, "/MediaBox [0 0 %s %s]".formatted(size.getWidth(), size.getHeight()), content, "");
  }

  /** Without a cross-reference table, and with a wrong page count. */
  static Path written(
      Bench bench,
      String pageEntries,
      String content,
      String catalogEntries,
      String... objectsFrom5)
      throws IOException {
    String red = "<< /FunctionType 2 /Domain [0 1] /N 1 /C0 [1 0 0] /C1 [1 0 0] >>";
    String shading = "<< /ShadingType 2 /ColorSpace /DeviceRGB /Coords [0 0 999 0] /Function %s >>";
    List<String> objects = new ArrayList<>();
    objects.add("<< /Type /Catalog /Pages 2 0 R " + catalogEntries + " >>");
    objects.add(
        "<< /Type /Pages /Kids [3 0 R] /Count 9 /Resources << /Font << /F << /Type /Font"
            + " /Subtype /Type1 /BaseFont /Times-Roman >> >> /ColorSpace << /Spot [/Separation /Red /DeviceRGB "
            + red
            + "] >> /Shading << /Red "
            + shading.formatted(red)
            + " /Grey "
            + shading.formatted(red.replace("1 0 0", ".5 .5 .5"))
            + " >> >> >>");
    objects.add("<< /Type /Page /Parent 2 0 R /Contents 4 0 R " + pageEntries + " >>");
    objects.add(stream("", content));
    objects.addAll(List.of(objectsFrom5));
    String body =
        IntStream.range(0, objects.size())
            .mapToObj(i -> (i + 1) + " 0 obj\n" + objects.get(i) + "\nendobj\n")
            .collect(Collectors.joining());
    return bench.file(
        "pdf", ("%PDF-1.4\n" + body + "trailer\n<< /Root 1 0 R >>\n%%EOF\n").getBytes(ISO_8859_1));
  }

  static String stream(String entries, String content) {
    return "<< "
        + entries
        + " /Length "
        + content.length()
        + " >>\nstream\n"
        + content
        + "\nendstream";
  }

  static Path save(Bench bench, PDDocument document) throws IOException {
    Path file = bench.newFile("pdf");
    document.save(file.toFile());
    return file;
  }
}
