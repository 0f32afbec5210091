package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/** Writes small PDFs from text. Object 1 is the catalog and object 2 the root of the page tree. */
final class Pdf {
  static final String RED = "1 0 0 rg ";
  static final String BOX = " 100 100 200 100 re f ";
  static final String HELVETICA = "/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>";

  private final List<String> objects = new ArrayList<>(List.of("", ""));
  private final List<String> kids = new ArrayList<>();
  private String catalog = "";
  private String root = "";

  static Pdf of(String... contents) {
    Pdf pdf = new Pdf();
    for (String content : contents) {
      pdf.page(content, "");
    }
    return pdf;
  }

  /** Returns a reference to the new object. They are numbered from 3. */
  String add(String object) {
    objects.add(object);
    return objects.size() + " 0 R";
  }

  String stream(String entries, String data) {
    return add(streamOf(entries, data));
  }

  static String streamOf(String entries, String data) {
    return "<<" + entries + "/Length " + data.length() + ">>stream\n" + data + "\nendstream";
  }

  Pdf page(String content, String resources) {
    return page(content, resources, "");
  }

  Pdf page(String content, String resources, String entries) {
    return kid(
        add(
            "<</Type/Page/Contents "
                + stream("", content)
                + "/Resources<<"
                + HELVETICA
                + resources
                + ">>"
                + entries
                + ">>"));
  }

  Pdf kid(String reference) {
    kids.add(reference);
    return this;
  }

  Pdf catalog(String entries) {
    catalog = entries;
    return this;
  }

  Pdf root(String entries) {
    root = entries;
    return this;
  }

  String text() {
    objects.set(0, "<</Type/Catalog/Pages 2 0 R" + catalog + ">>");
    objects.set(
        1,
        "<</Type/Pages/MediaBox[0 0 595 842]/Count "
            + kids.size()
            + "/Kids["
            + String.join(" ", kids)
            + "]"
            + root
            + ">>");
    StringBuilder file = new StringBuilder("%PDF-1.7\n");
    StringBuilder table =
        new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
    for (int i = 0; i < objects.size(); i++) {
      table
          .append(Long.toString(10_000_000_000L + file.length()).substring(1))
          .append(" 00000 n \n");
      file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
    }
    return file
        + ""
        + table
        + "trailer\n<</Root 1 0 R/Size "
        + (objects.size() + 1)
        + ">>\nstartxref\n"
        + file.length()
        + "\n%%EOF\n";
  }

  byte[] bytes() {
    return text().getBytes(ISO_8859_1);
  }

  PageCount count() throws IOException {
    return Counts.of(DocumentFormat.PDF, bytes());
  }

  /** The zlib form of a head followed by a piece repeated. */
  static String deflated(String head, String piece, int times) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    byte[] bytes = piece.getBytes(ISO_8859_1);
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(head.getBytes(ISO_8859_1));
      for (int i = 0; i < times; i++) {
        out.write(bytes);
      }
    }
    return packed.toString(ISO_8859_1);
  }
}
