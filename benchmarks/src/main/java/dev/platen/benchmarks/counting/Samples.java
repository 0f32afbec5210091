package dev.platen.benchmarks.counting;

import java.awt.image.BufferedImage;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Writes one report in every format, by repeating its cycle of pages. */
final class Samples {
  private final Path folder;
  private final int cycles;
  private final List<Page> pages = IntStream.range(0, Page.CYCLE).mapToObj(Page::new).toList();
  private final List<Path> written = new ArrayList<>();

  private Samples(Path folder, int cycles) {
    this.folder = folder;
    this.cycles = cycles;
  }

  /** The formats with smaller pages get a multiple of {@code cycles}, and the slowest get one. */
  static List<Path> write(Path folder, int cycles) throws IOException {
    Samples samples = new Samples(folder, cycles);
    samples.streamFormats();
    samples.storedFormats();
    return samples.written;
  }

  private void streamFormats() throws IOException {
    stream("mono.pcl", "\033E", rendered(RasterPages::monochromePcl), 4, "\033E");
    stream("colour.pcl", "\033E", rendered(RasterPages::colorPcl), 1, "\033E");
    stream("report.pxl", VectorPages.PCL_XL_OPENING, VectorPages::pclXl, 4, "B");
    stream("report.pwg", "RaS2", rendered(RasterPages::pwg), 1, "");
    stream("report.urf", "UNIRAST\0\0\0\0\0", rendered(RasterPages::urf), 1, "");
    stream("report.ps", "%!PS-Adobe-3.0\n", VectorPages::postScript, 4, "%%EOF\n");
    stream("labels.zpl", "", VectorPages::label, 100, "");
    stream("report.txt", "", VectorPages::text, 100, "");
  }

  private void storedFormats() throws IOException {
    Pdf text = new Pdf("text");
    for (int number = 0; number < cycles * Page.CYCLE; number++) {
      text.addText(new Page(number));
    }
    Pdf scan = new Pdf("scan");
    Pdf strips = new Pdf("PCLm 1.0");
    for (Page page : pages) {
      byte[] rgb = page.render();
      scan.addScan(image(rgb, "jpeg"));
      strips.addStrips(rgb);
    }
    file("text.pdf", text.finish());
    file("scan.pdf", scan.finish());
    file("report.pclm", strips.finish());
    byte[] grey = pages.get(0).render();
    for (String format : List.of("jpeg", "png", "tiff")) {
      file("page." + format, image(grey, format));
    }
  }

  private static BiConsumer<Output, Page> rendered(BiConsumer<Output, byte[]> writer) {
    return (out, page) -> writer.accept(out, page.render());
  }

  private void stream(
      String name, String opening, BiConsumer<Output, Page> writer, int multiple, String closing)
      throws IOException {
    Output cycle = new Output();
    pages.forEach(page -> writer.accept(cycle, page));
    Path file = folder.resolve(name);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      out.write(opening.getBytes(StandardCharsets.ISO_8859_1));
      for (int count = 0; count < cycles * multiple; count++) {
        cycle.writeTo(out);
      }
      out.write(closing.getBytes(StandardCharsets.ISO_8859_1));
    }
    written.add(file);
  }

  private void file(String name, byte[] bytes) throws IOException {
    written.add(Files.write(folder.resolve(name), bytes));
  }

  private static byte[] image(byte[] rgb, String format) throws IOException {
    BufferedImage image = new BufferedImage(Page.WIDTH, Page.HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    image.getRaster().setDataElements(0, 0, Page.WIDTH, Page.HEIGHT, rgb);
    Output out = new Output();
    ImageIO.write(image, format, out);
    return out.toByteArray();
  }
}
