package dev.platen.benchmarks.counting;

import java.util.HexFormat;

/** Writes a page in the languages that keep text as text. */
final class VectorPages {
  static final String PCL_XL_OPENING = ") HP-PCL XL;2;0\n\321X\2X\2\370\211\300\0\370\206A";

  private VectorPages() {}

  /** A cursor move and a text operator for each word, then a run-length coded image. */
  static void pclXl(Output out, Page page) {
    out.bytes(0xC0, 2, 0xF8, 37, 0x43, 0xC0, 2, 0xF8, 3, 0x6A);
    for (String line : page.lines()) {
      for (String word : line.split(" ", -1)) {
        out.bytes(0xD3, 0, 2, 0, 2, 0xF8, 76, 0x6B, 0xC8, 0xC0, word.length());
        out.text(word);
        out.bytes(0xF8, 171, 0xA8);
      }
    }
    out.bytes(0xC0, 0, 0xF8, 100, 0xC0, 2, 0xF8, 98, 0xD1, 0, 10, 128, 7, 0xF8, 103);
    uint16(out, 108, Page.PHOTO_WIDTH);
    uint16(out, 107, Page.PHOTO_HEIGHT);
    out.bytes(0xB0, 0xC0, 1, 0xF8, 101);
    uint16(out, 99, Page.PHOTO_HEIGHT);
    byte[] packed = Packing.packBits(page.photo());
    out.bytes(0xB1, 0xFA, packed.length, packed.length >> 8, packed.length >> 16, 0);
    out.writeBytes(packed);
    out.bytes(0xB2, 0xC8, 0xC0, 3, page.hasColorFooter() ? 230 : 0, 0, 0, 0xF8, 11, 0x63);
    out.bytes(0xC8, 0xC0, 3, 'e', 'n', 'd', 0xF8, 171, 0xA8, 0x44);
  }

  /** A grey photograph is written as grey, since images in PostScript are not examined. */
  static void postScript(Output out, Page page) {
    out.text("%%Page: ? 1\n/Times-Roman 11 selectfont\n");
    int y = 780;
    for (String line : page.lines()) {
      out.format("60 %d moveto (%s)\n[%s] xshow\n", y, line, "5.5 4.884 ".repeat(40));
      y -= 14;
    }
    byte[] photo = page.photo();
    int channels = page.hasColorPhoto() ? 3 : 1;
    out.text(channels == 3 ? "/DeviceRGB" : "/DeviceGray");
    out.text(" setcolorspace gsave 60 75 translate\n<< /ImageType 1 /Width 320 /Height 240\n");
    out.format(
        "/BitsPerComponent 8 /Decode [%s] /ImageMatrix [1 0 0 1 0 0]\n", "0 1 ".repeat(channels));
    out.text("/DataSource currentfile /ASCIIHexDecode filter >> image\n");
    for (int at = 0; at < photo.length; at += 3 / channels) {
      out.text(HexFormat.of().toHexDigits(photo[at]) + (at % (96 / channels) == 0 ? "\n" : ""));
    }
    out.text(page.hasColorFooter() ? "> grestore\n0.9 0 0" : "> grestore\n0 0 0");
    out.text(" setrgbcolor 60 45 moveto (end) show showpage\n");
  }

  static void text(Output out, Page page) {
    out.text(String.join("\r\n", page.lines()) + "\r\n\f");
  }

  /** An address, a bar code and a small logo. */
  static void label(Output out, Page page) {
    out.text("^XA\n");
    for (String line : page.lines().subList(0, 6)) {
      out.text("^FO40,40^A0N,30,30^FD" + line.substring(0, 30) + "^FS\n");
    }
    out.format("^FO40,400^BCN,120^FD%012d^FS\n", page.number());
    out.text("^FO600,40^GFA,800,800,10," + HexFormat.of().formatHex(page.photo(), 0, 800));
    out.text("^FS\n^XZ\n");
  }

  private static void uint16(Output out, int attribute, int value) {
    out.bytes(0xC1, value, value >> 8, 0xF8, attribute);
  }
}
