package dev.platen.drivers.convert;

import static dev.platen.spool.pages.DocumentFormat.PCL5;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.POSTSCRIPT;
import static dev.platen.spool.pages.DocumentFormat.PWG_RASTER;
import static dev.platen.spool.pages.DocumentFormat.URF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FormatsTest {
  private static final List<DocumentFormat> TARGETS =
      List.of(PDF, PWG_RASTER, URF, POSTSCRIPT, PCL5);

  private final Bench bench;

  FormatsTest(@TempDir Path folder) {
    bench = new Bench(folder);
    bench.printer = Bench.printer(true, List.of(Bench.A6), 150, null);
  }

  @ParameterizedTest
  @CsvSource({
    "pdfwrite,pdf,2",
    "ps2write,ps,2",
    "pwgraster,pwg,2",
    "appleraster,urf,2",
    "pclm,pclm,2",
    "tiff24nc,tif,2",
    "png16m,png,1",
    "jpeg,jpg,1"
  })
  void everyFormatBecomesEveryOther(String device, String extension, int pages) throws IOException {
    Path pdf =
        Pdfs.of(bench, PDRectangle.A6, Arrays.copyOf(new Color[] {Color.RED, Color.BLACK}, pages));
    Path source = bench.newFile(extension);
    bench.run(
        "gs",
        "-q",
        "-sDEVICE=" + device,
        "-r100",
        "-dcupsColorSpace=19",
        "-dcupsBitsPerColor=8",
        "-o",
        source,
        pdf);
    for (DocumentFormat to : TARGETS) {
      Path output =
          bench.convert(source, to, PrintOptions.NONE.withSides(Sides.TWO_SIDED_LONG_EDGE));
      List<Proof> proofs = Proof.of(bench, output);
      assertThat(proofs)
          .as("as %s", to)
          .hasSize(pages)
          .allSatisfy(
              proof -> {
                assertThat(proof.paper()).isEqualTo(Bench.A6);
                assertThat(proof.inkedQuarters()).containsExactly(1);
              });
      assertThat(proofs.stream().map(proof -> proof.inkAt(0.25, 0.25)))
          .as("as %s", to)
          .isEqualTo(List.of("red", "black").subList(0, pages));
      PageCount count = Bench.count(output);
      assertThat(count.format()).isEqualTo(to);
      assertThat(count.runs())
          .isEqualTo(
              Stream.of(true, false)
                  .limit(pages)
                  .map(color -> new PageRun(1, Bench.A6, color, 1, to != PDF))
                  .toList());
      assertThat(count.exact()).as("exact as %s", to).isEqualTo(to != POSTSCRIPT);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PWG_RASTER", "URF", "POSTSCRIPT", "PCL5"})
  void aMonoPrinterGetsGreyAndItsCopies(DocumentFormat to) throws IOException {
    bench.printer = Bench.printer(false, List.of(), 150, null);
    PrintOptions options =
        PrintOptions.NONE.withCopies(2).withCollated(false).withSides(Sides.TWO_SIDED_SHORT_EDGE);
    Path output =
        bench.convert(
            Pdfs.of(bench, PDRectangle.A6, Color.RED, Color.BLACK, Color.RED), to, options);
    assertThat(Proof.of(bench, output))
        .noneMatch(Proof::hasColor)
        .extracting(proof -> proof.inkAt(0.25, 0.25))
        .containsExactly("grey", "black", "grey", "black", "grey", "white", "grey");
    assertThat(Bench.count(output))
        .isEqualTo(
            new PageCount(to, List.of(new PageRun(7, Bench.A6, false, 1, true)), to != POSTSCRIPT));
  }

  @ParameterizedTest
  @EnumSource(names = {"PWG_RASTER", "POSTSCRIPT", "PCL5"})
  void pagesKeepTheirSizesAndLandscapeOnesAreTurned(DocumentFormat to) throws IOException {
    bench.printer = Bench.printer(true, List.of(), 150, null);
    Path source;
    try (PDDocument document = new PDDocument()) {
      Pdfs.addPage(document, PDRectangle.A6, Color.BLACK);
      Pdfs.addPage(document, new PDRectangle(792, 612), Color.BLACK);
      source = Pdfs.save(bench, document);
    }
    Path output = bench.convert(source, to, PrintOptions.NONE);
    List<Proof> proofs = Proof.of(bench, output);
    assertThat(proofs)
        .noneMatch(Proof::isLandscape)
        .extracting(Proof::paper)
        .containsExactly(Bench.A6, PageSize.LETTER);
    assertThat(proofs.get(1).inkedQuarters()).containsExactly(3);
    assertThat(Bench.count(output).runs())
        .extracting(PageRun::size)
        .containsExactly(Bench.A6, PageSize.LETTER);
  }

  @Test
  void postScriptAndPclCarryTheSidesTrayAndQuality() throws IOException {
    Path source = Pdfs.of(bench, PDRectangle.A6, Color.BLACK, Color.BLACK);
    PrintOptions options =
        PrintOptions.NONE
            .withSides(Sides.TWO_SIDED_SHORT_EDGE)
            .withTray("tray-3")
            .withQuality(Quality.DRAFT);
    assertThat(bench.convert(source, POSTSCRIPT, options))
        .content(ISO_8859_1)
        .contains("/Duplex true /Tumble true", "/MediaPosition 2", "/EconoMode true", "%%Pages: 2")
        .containsOnlyOnce("/PageSize")
        .doesNotContain("DeviceRGB");
    assertThat(bench.convert(source, PCL5, options))
        .content(ISO_8859_1)
        .startsWith("\033E\033&l2S\033&l5H\033*o-1M")
        .containsOnlyOnce("\033&l24A");
    assertThat(bench.convert(source, POSTSCRIPT, PrintOptions.NONE))
        .content(ISO_8859_1)
        .doesNotContain("/Duplex", "/MediaPosition", "/EconoMode");
  }

  @Test
  void aPhotographGoesIntoPostScriptAsJpeg() throws IOException {
    BufferedImage noisy = new BufferedImage(600, 850, BufferedImage.TYPE_INT_RGB);
    Random random = new Random(1);
    Arrays.setAll(
        ((DataBufferInt) noisy.getRaster().getDataBuffer()).getData(),
        i -> 0xE00000 | (random.nextInt() & 0x1F1F1F));
    Path png = bench.newFile("png");
    ImageIO.write(noisy, "png", png.toFile());
    Path output = bench.convert(png, POSTSCRIPT, PrintOptions.NONE);
    assertThat(output).content(ISO_8859_1).contains("/DCTDecode");
    assertThat(Proof.of(bench, output))
        .singleElement()
        .extracting(proof -> proof.inkAt(0.5, 0.9))
        .isEqualTo("red");
  }

  @Test
  void postScriptNeedsGhostscriptAndPclIsNotRead() {
    try (Converters without = new Converters(Limits.USUAL, null)) {
      assertThat(without.converts(POSTSCRIPT, PDF)).isFalse();
      assertThat(without.converts(PCL5, PDF)).isFalse();
      assertThat(without.converts(PDF, DocumentFormat.PCLXL)).isFalse();
      assertThat(without.converts(URF, PCL5)).isTrue();
    }
  }
}
