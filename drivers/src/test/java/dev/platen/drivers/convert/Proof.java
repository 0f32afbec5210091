package dev.platen.drivers.convert;

import dev.platen.spool.pages.PageSize;
import dev.platen.testing.Needs;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/**
 * A printed side as an independent program shows it, with places given as fractions from the top
 * left.
 */
record Proof(BufferedImage image, double dpi) {
  private static final int DPI = 36;
  private static final String FILTERS = "/usr/lib/cups/filter/";

  static List<Proof> of(Bench bench, Path file) throws IOException {
    String name = file.toString();
    if (name.endsWith(".pcl")) {
      return PclReader.pages(Files.readAllBytes(file));
    }
    Path folder = Files.createDirectory(bench.newFile("pages"));
    if (name.endsWith(".ps")) {
      bench.run(
          "gs",
          "-q",
          "-dSAFER",
          "-sDEVICE=png16m",
          "-r" + DPI,
          "-o",
          folder.resolve("%03d.png"),
          file);
    } else {
      Path pdf =
          name.endsWith(".pdf")
              ? file
              : Files.move(cups(bench, "rastertopdf", file), bench.newFile("pdf"));
      bench.run(
          "mutool",
          "draw",
          "-q",
          "-N",
          "-c",
          "rgb",
          "-r",
          DPI,
          "-o",
          folder.resolve("%03d.png"),
          pdf);
    }
    List<Proof> pages = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path png : files.sorted().toList()) {
        pages.add(new Proof(ImageIO.read(png.toFile()), DPI));
      }
    }
    return pages;
  }

  static Path cups(Bench bench, String filter, Path file) throws IOException {
    Needs.that(
        Files.isExecutable(Path.of(FILTERS + filter)), "CUPS's " + filter + " is not installed");
    return bench.run(FILTERS + filter, 1, "user", "title", 1, "", file);
  }

  PageSize paper() {
    return PageSize.ofPoints(image.getWidth() * 72 / dpi, image.getHeight() * 72 / dpi);
  }

  boolean isLandscape() {
    return image.getWidth() > image.getHeight();
  }

  /** The average over a small patch. */
  Color at(double x, double y) {
    int side = (int) Math.max(1, dpi / 18);
    int[] pixels =
        image.getRGB(
            (int) (x * image.getWidth()), (int) (y * image.getHeight()), side, side, null, 0, side);
    int[] means =
        IntStream.of(16, 8, 0)
            .map(shift -> Arrays.stream(pixels).map(p -> p >> shift & 0xFF).sum() / pixels.length)
            .toArray();
    return new Color(means[0], means[1], means[2]);
  }

  /** "red", "black", "white" or "grey", or else the colour's numbers. */
  String inkAt(double x, double y) {
    Color color = at(x, y);
    if (spread(color.getRGB()) < 20) {
      return color.getRed() < 40 ? "black" : color.getRed() > 235 ? "white" : "grey";
    }
    return color.getRed() > 200 && color.getGreen() < 70 && color.getBlue() < 70
        ? "red"
        : color.toString();
  }

  /** Which quarters have ink in their middle: 1 and 2 are the top ones, and 3 and 4 the bottom. */
  List<Integer> inkedQuarters() {
    return IntStream.range(0, 4)
        .filter(i -> !inkAt(i % 2 == 0 ? 0.25 : 0.75, i < 2 ? 0.25 : 0.75).equals("white"))
        .mapToObj(i -> i + 1)
        .toList();
  }

  boolean hasColor() {
    return Arrays.stream(
            image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
        .anyMatch(pixel -> spread(pixel) > 2);
  }

  /** The box around everything dark, in points from the top left. */
  Rectangle2D marks() {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if ((image.getRGB(x, y) >> 8 & 0xFF) < 128) {
          box.add(new Rectangle(x, y, 1, 1));
        }
      }
    }
    return AffineTransform.getScaleInstance(72 / dpi, 72 / dpi)
        .createTransformedShape(box)
        .getBounds2D();
  }

  private static int spread(int pixel) {
    int red = pixel >> 16 & 0xFF;
    int green = pixel >> 8 & 0xFF;
    int blue = pixel & 0xFF;
    return Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue));
  }
}
