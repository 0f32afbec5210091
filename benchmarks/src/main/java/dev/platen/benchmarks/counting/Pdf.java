package dev.platen.benchmarks.counting;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.DeflaterOutputStream;

/** Writes a PDF of A4 pages with each object once, so that no page shares another's work. */
final class Pdf {
  private static final int STRIP_ROWS = 16;

  private final Output out = new Output();
  private final List<Integer> offsets = new ArrayList<>(List.of(0));
  private final List<String> pages = new ArrayList<>();

  /** The comment is the header's second line, by which PCLm is known. */
  Pdf(String comment) {
    out.text("%PDF-1.7\n%" + comment + "\n");
  }

  void addText(Page page) throws IOException {
    StringBuilder content = new StringBuilder("BT /F 11 Tf 14 TL 60 780 Td\n");
    content.append(page.hasColorPhoto() ? "0 0 0.9 rg" : "0 0 0 rg");
    for (String line : page.lines()) {
      content.append(" T* [(").append(line.replace(" ", " )-12(")).append(")] TJ\n");
    }
    content.append(page.hasColorFooter() ? "0.9 0 0 rg" : "0.3 0.3 0.3 rg").append(" (end)' ET");
    addPage("/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Times-Roman>>>>", content.toString());
  }

  void addScan(byte[] jpeg) throws IOException {
    addPage("/XObject<</I " + image(Page.HEIGHT, "DCT", jpeg) + ">>", "595 0 0 842 0 0 cm /I Do");
  }

  /** A page as PCLm has it: strips of deflated RGB. */
  void addStrips(byte[] rgb) throws IOException {
    StringBuilder images = new StringBuilder();
    StringBuilder content = new StringBuilder("0.24 0 0 0.24 0 0 cm\n");
    for (int y = 0; y < Page.HEIGHT; y += STRIP_ROWS) {
      int rows = Math.min(STRIP_ROWS, Page.HEIGHT - y);
      byte[] strip = deflated(rgb, 3 * Page.WIDTH * y, 3 * Page.WIDTH * rows);
      images.append("/S" + y + " " + image(rows, "Flate", strip));
      content.append("q 2480 0 0 " + rows + " 0 " + (Page.HEIGHT - y - rows));
      content.append(" cm /S" + y + " Do Q\n");
    }
    addPage("/XObject<<" + images + ">>", content.toString());
  }

  byte[] finish() {
    String catalog = object("<</Type/Catalog/Pages 1 0 R>>");
    offsets.set(0, out.size());
    out.format("1 0 obj\n<</Type/Pages/Count %d", pages.size());
    out.text("/Kids[" + String.join(" ", pages) + "]>>\nendobj\n");
    int table = out.size();
    out.format("xref\n0 %d\n0000000000 65535 f \n", offsets.size() + 1);
    offsets.forEach(offset -> out.format("%010d 00000 n \n", offset));
    out.format("trailer\n<</Size %d/Root %s>>\n", offsets.size() + 1, catalog);
    out.text("startxref\n" + table + "\n%%EOF\n");
    return out.toByteArray();
  }

  private void addPage(String resources, String content) throws IOException {
    Output plain = new Output();
    plain.text(content);
    String contents = stream("/Filter/FlateDecode", deflated(plain.toByteArray(), 0, plain.size()));
    String page = "<</Type/Page/Parent 1 0 R/MediaBox[0 0 595 842]/Contents " + contents;
    pages.add(object(page + "/Resources<<" + resources + ">>>>"));
  }

  private String image(int rows, String filter, byte[] data) {
    String kind = "/Type/XObject/Subtype/Image/ColorSpace/DeviceRGB/BitsPerComponent 8";
    return stream(kind + "/Width 2480/Height " + rows + "/Filter/" + filter + "Decode", data);
  }

  private String stream(String entries, byte[] data) {
    String bytes = new String(data, StandardCharsets.ISO_8859_1);
    return object(
        "<<" + entries + "/Length " + data.length + ">>\nstream\n" + bytes + "\nendstream");
  }

  /** Returns a reference to it. */
  private String object(String body) {
    offsets.add(out.size());
    out.text(offsets.size() + " 0 obj\n" + body + "\nendobj\n");
    return offsets.size() + " 0 R";
  }

  private static byte[] deflated(byte[] bytes, int from, int length) throws IOException {
    Output packed = new Output();
    try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
      deflater.write(bytes, from, length);
    }
    return packed.toByteArray();
  }
}
