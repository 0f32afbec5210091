package dev.platen.drivers.convert;

import dev.platen.spool.analysis.Parts;
import dev.platen.spool.analysis.text.Typesetter;
import dev.platen.spool.pages.Layout.Orientation;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Sets plain text in a PDF, with each character where the text counter puts it. */
final class TextSource implements Typesetter {
  /** DejaVu Sans Mono's advance and line height, in ems. */
  private static final float ADVANCE = 0.602f;

  private static final float LINE_HEIGHT = 1.164f;
  private static final int MISSING = 0xFFFD;
  private static final Charset CODE_PAGE = Charset.forName("windows-1252");

  private final Workshop shop;
  private final PDDocument document;
  private final Size size;
  private final Rectangle2D area;
  private final float fontSize;
  private final float leading;
  private final Face monospaced;
  private @Nullable Face spare;
  private @Nullable PDPageContentStream page;

  /** Characters of one line that are yet to be set, all in the monospaced face. */
  private final StringBuilder run = new StringBuilder();

  private int runLine;
  private int runStart;
  private int runEnd;
  private char highSurrogate;

  private record Face(PDType0Font font, CmapLookup glyphs) {
    static Face load(PDDocument document, String name) throws IOException {
      TrueTypeFont font = Fonts.bundled(name);
      return new Face(PDType0Font.load(document, font, true), font.getUnicodeCmapLookup());
    }

    boolean has(int codePoint) {
      return Character.isValidCodePoint(codePoint) && glyphs.getGlyphId(codePoint) > 0;
    }
  }

  private TextSource(PDDocument document, Workshop shop) throws IOException {
    this.document = document;
    this.shop = shop;
    Orientation orientation = shop.order().options().layout().orientation();
    boolean landscape =
        orientation == Orientation.LANDSCAPE || orientation == Orientation.REVERSE_LANDSCAPE;
    size = Size.of(shop.order().usualPaper()).turned(landscape ? 1 : 0);
    double margin = 2 * Imposition.printable(size).getX();
    area =
        new Rectangle2D.Double(
            margin, margin, size.width() - 2 * margin, size.height() - 2 * margin);
    fontSize =
        (float)
            Math.min(area.getWidth() / COLUMNS / ADVANCE, area.getHeight() / LINES / LINE_HEIGHT);
    leading = (float) Math.min(area.getHeight() / LINES, 1.3 * fontSize);
    monospaced = Face.load(document, Fonts.MONOSPACED);
  }

  static Path toPdf(Path text, Workshop shop) throws IOException {
    Path pdf = shop.newFile();
    try (PDDocument document = new PDDocument(shop.streamCache())) {
      Parts.typeset(text, new TextSource(document, shop));
      Files.delete(pdf);
      document.save(pdf.toFile(), CompressParameters.NO_COMPRESSION);
    }
    return pdf;
  }

  @Override
  public void character(int codePoint, int line, int column, int width) {
    boolean half = Character.isBmpCodePoint(codePoint) && Character.isSurrogate((char) codePoint);
    try {
      if (!half) {
        set(legible(codePoint), line, column, width);
      } else if (Character.isHighSurrogate((char) codePoint)) {
        highSurrogate = (char) codePoint;
      } else {
        set(
            Character.toCodePoint(highSurrogate, (char) codePoint),
            line,
            Math.max(0, column - 1),
            2);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void endPage() {
    try (PDPageContentStream ended = page()) {
      flush();
      ended.endText();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    page = null;
    shop.progress();
  }

  /** Bytes that are not UTF-8 are most often Windows's Western code page. */
  private static int legible(int codePoint) {
    return codePoint >= 0x80 && codePoint < 0xA0
        ? new String(new byte[] {(byte) codePoint}, CODE_PAGE).charAt(0)
        : codePoint;
  }

  private void set(int codePoint, int line, int column, int width) throws IOException {
    if (width == 1 && monospaced.has(codePoint)) {
      if (run.isEmpty() || line != runLine || column < runEnd) {
        flush();
        runLine = line;
        runStart = column;
        runEnd = column;
      }
      run.append(" ".repeat(column - runEnd)).appendCodePoint(codePoint);
      runEnd = column + 1;
      return;
    }
    flush();
    Face face = monospaced.has(codePoint) ? monospaced : spare();
    if (face.has(codePoint)) {
      setAlone(face, codePoint, line, column, width);
    } else if (width > 0) {
      setAlone(monospaced, MISSING, line, column, width);
    }
  }

  /** A glyph that is too wide for its columns is narrowed. An accent without width hangs left. */
  private void setAlone(Face face, int codePoint, int line, int column, int width)
      throws IOException {
    String text = Character.toString(codePoint);
    float advance = face.font().getStringWidth(text) / 1000;
    float squeeze = Math.min(1, Math.max(1, width) * ADVANCE / advance);
    show(face, text, line, advance == 0 ? column + 1 : column, squeeze);
  }

  private void flush() throws IOException {
    if (!run.isEmpty()) {
      show(monospaced, run.toString(), runLine, runStart, 1);
      run.setLength(0);
    }
  }

  private void show(Face face, String text, int line, int column, float squeeze)
      throws IOException {
    float x = (float) area.getX() + column * ADVANCE * fontSize;
    float y = (float) area.getMaxY() - fontSize - line * leading;
    PDPageContentStream drawing = page();
    drawing.setFont(face.font(), fontSize);
    drawing.setTextMatrix(new Matrix(squeeze, 0, 0, 1, x, y));
    drawing.showText(text);
  }

  private Face spare() throws IOException {
    if (spare == null) {
      spare = Face.load(document, Fonts.SANS);
    }
    return spare;
  }

  private PDPageContentStream page() throws IOException {
    if (page == null) {
      PDPage next = new PDPage(size.rectangle());
      document.addPage(next);
      Limits.checkPages(document.getNumberOfPages());
      page = new PDPageContentStream(document, next);
      page.beginText();
    }
    return page;
  }
}
