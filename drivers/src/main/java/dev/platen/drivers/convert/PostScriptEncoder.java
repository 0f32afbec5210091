package dev.platen.drivers.convert;

import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes PostScript Level 2 with DSC 3.0 comments, in which a side is strips of image. */
final class PostScriptEncoder implements Encoder {
  private static final int STRIP_ROWS = 128;

  /** A strip that LZW cannot shrink this many times is a photograph, and goes as JPEG. */
  private static final int LEAST_GAIN = 4;

  private final Order order;
  private final int dpi;
  private @Nullable PageSize loaded;

  PostScriptEncoder(Order order, int dpi) {
    this.order = order;
    this.dpi = dpi;
  }

  @Override
  public void beginJob(OutputStream out, int sides) throws IOException {
    Encoder.print(
        out,
        "%!PS-Adobe-3.0\n%%Creator: Platen\n%%LanguageLevel: 2\n%%DocumentData: Clean7Bit\n%%Pages: "
            + sides
            + "\n%%PageOrder: Ascend\n%%EndComments\n%%BeginProlog\n%%EndProlog\n%%BeginSetup\n");
    PrintOptions options = order.options();
    if (options.sides() != null) {
      request(
          out,
          "/Duplex "
              + options.twoSided()
              + " /Tumble "
              + (options.sides() == Sides.TWO_SIDED_SHORT_EDGE));
    }
    Optional<String> tray = Trays.postScript(options.tray());
    if (tray.isPresent()) {
      request(out, tray.get());
    }
    if (options.quality() != null) {
      request(out, "/EconoMode " + (options.quality() == Quality.DRAFT));
    }
    Encoder.print(out, "%%EndSetup\n");
  }

  /** Setting the page device starts a new sheet, so the size is set only when it changes. */
  @Override
  public void beginSide(OutputStream out, PageSize paper, int number) throws IOException {
    Size size = Size.of(paper);
    String box = Math.round(size.width()) + " " + Math.round(size.height());
    Encoder.print(
        out,
        "%%Page: "
            + number
            + " "
            + number
            + "\n%%PageBoundingBox: 0 0 "
            + box
            + "\n%%BeginPageSetup\n");
    if (!paper.equals(loaded)) {
      loaded = paper;
      request(
          out, String.format(Locale.ROOT, "/PageSize [%.2f %.2f]", size.width(), size.height()));
    }
    Encoder.print(out, "%%EndPageSetup\n");
  }

  @Override
  public void side(OutputStream out, Bitmap bitmap, PageSize paper, boolean back)
      throws IOException {
    // Any RGB image makes a PostScript page a colour page, so a mere tint has to go as grey.
    boolean color = order.allowsColor() && bitmap.countsAsColor(dpi);
    Encoder.print(
        out,
        String.format(
            Locale.ROOT,
            "gsave 0 %.3f translate 72 %d div dup neg scale\n",
            Size.of(paper).height(),
            dpi));
    for (int top = 0; top < bitmap.height(); top += STRIP_ROWS) {
      int rows = Math.min(STRIP_ROWS, bitmap.height() - top);
      if (!IntStream.range(top, top + rows).allMatch(bitmap::isWhite)) {
        strip(out, bitmap, top, rows, color);
      }
    }
    Encoder.print(out, "grestore showpage\n%%PageTrailer\n");
  }

  @Override
  public void endJob(OutputStream out) throws IOException {
    Encoder.print(out, "%%Trailer\n%%EOF\n");
  }

  private static void strip(OutputStream out, Bitmap bitmap, int top, int rows, boolean color)
      throws IOException {
    Lzw lzw = new Lzw();
    for (int y = top; y < top + rows; y++) {
      lzw.add(bitmap.row(y, color));
    }
    byte[] data = lzw.finish();
    boolean photograph = data.length > (long) rows * bitmap.width() * (color ? 3 : 1) / LEAST_GAIN;
    Encoder.print(
        out,
        String.format(
            Locale.ROOT,
            """
      save /Device%s setcolorspace
      /Data currentfile /ASCII85Decode filter def
      { << /ImageType 1 /Width %d /Height %d /BitsPerComponent 8 /Decode [%s]
      /ImageMatrix [1 0 0 1 0 %d] /DataSource Data /%sDecode filter >> image
      Data flushfile restore } exec
      """,
            color ? "RGB" : "Gray",
            bitmap.width(),
            rows,
            color ? "0 1 0 1 0 1" : "0 1",
            -top,
            photograph ? "DCT" : "LZW"));
    Ascii85.write(out, photograph ? Jpegs.encode(bitmap, top, rows, color) : data);
  }

  /** A printer that lacks the feature prints without it. */
  private static void request(OutputStream out, String entries) throws IOException {
    Encoder.print(out, "mark { << " + entries + " >> setpagedevice } stopped cleartomark\n");
  }
}
