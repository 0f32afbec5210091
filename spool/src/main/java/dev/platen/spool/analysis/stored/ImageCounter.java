package dev.platen.spool.analysis.stored;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Counts JPEG, PNG and TIFF. An image is judged as printers print it: fitted to the page. */
final class ImageCounter {
  private static final int MOST_DIRECTORIES = 100_000;
  private static final double A4_SHORT = 595;
  private static final double A4_LONG = 842;

  private ImageCounter() {}

  static PageCount jpeg(Source source, Budget budget) throws IOException {
    Jpeg jpeg = new Jpeg(source);
    ColorTally tally = new ColorTally(budget);
    tally.add(null, () -> look(jpeg, budget), () -> Verdict.PROBABLY_COLOR);
    return tally.count(DocumentFormat.JPEG);
  }

  static PageCount png(Source source, Budget budget) throws IOException {
    Png png = new Png(source);
    PixelLayout layout = png.layout();
    ColorTally tally = new ColorTally(budget);
    tally.add(null, () -> look(png, layout, budget), () -> Verdict.PROBABLY_COLOR);
    return tally.count(DocumentFormat.PNG);
  }

  static PageCount tiff(Source source, Budget budget) throws IOException {
    ColorTally tally = new ColorTally(budget);
    Set<Long> seen = new HashSet<>();
    TiffDirectory fields = TiffDirectory.first(source);
    // Readers stop where the chain of directories turns back on itself.
    for (; fields != null && seen.add(fields.position()); fields = fields.next()) {
      OverLimit.check(seen.size(), MOST_DIRECTORIES, "images");
      if (TiffImage.isPage(fields)) {
        TiffImage image = new TiffImage(source, fields, budget);
        tally.add(image.paper(), () -> look(image), () -> Verdict.PROBABLY_COLOR);
      }
    }
    return tally.count(DocumentFormat.TIFF);
  }

  private static Verdict look(Jpeg jpeg, Budget budget) throws IOException {
    if (jpeg.components() == 1) {
      return Verdict.GRAY;
    }
    PixelLayout layout = new PixelLayout(InkSpace.device(jpeg.components()), 8);
    layout.ycc = jpeg.isYcc(jpeg.components() == 3);
    if (jpeg.isInverted()) {
      layout.decode = new float[] {1, 0, 1, 0, 1, 0, 1, 0};
    }
    Grid printed = fitted(jpeg.size());
    Sampler sampler = new Sampler(jpeg.size(), printed, layout, budget);
    jpeg.decodeInto(sampler, 0, 0, budget);
    return Verdict.seen(sampler.thumbnail().showsColor((double) printed.pixels()));
  }

  private static Verdict look(Png png, PixelLayout layout, Budget budget) throws IOException {
    if (layout.isAlwaysGray()) {
      return Verdict.GRAY;
    }
    Grid printed = fitted(png.size());
    Sampler sampler = new Sampler(png.size(), printed, layout, budget);
    boolean whole = png.decodeInto(sampler, layout.samples, budget);
    boolean color = sampler.thumbnail().showsColor((double) printed.pixels());
    return whole ? Verdict.seen(color) : Verdict.guessed(color);
  }

  private static Verdict look(TiffImage image) throws IOException {
    Grid printed = fitted(image.size());
    return Verdict.seen(
        image.mayBeColor() && image.thumbnail(printed).showsColor((double) printed.pixels()));
  }

  private static Grid fitted(Grid image) {
    double scale =
        Math.min(
            A4_SHORT / Math.min(image.width(), image.height()),
            A4_LONG / Math.max(image.width(), image.height()));
    return Grid.covering(image.width() * scale, image.height() * scale);
  }
}
