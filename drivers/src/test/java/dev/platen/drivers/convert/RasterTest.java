package dev.platen.drivers.convert;

import static dev.platen.spool.pages.DocumentFormat.PCL5;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.PWG_RASTER;
import static dev.platen.spool.pages.DocumentFormat.URF;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.platen.spool.device.Capabilities.SheetBack;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.awt.Color;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RasterTest {
  private final Bench bench;

  RasterTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "NORMAL,TWO_SIDED_LONG_EDGE,1", "FLIPPED,TWO_SIDED_LONG_EDGE,3",
        "FLIPPED,TWO_SIDED_SHORT_EDGE,2",
    "ROTATED,TWO_SIDED_LONG_EDGE,4", "ROTATED,TWO_SIDED_SHORT_EDGE,1", "ROTATED,ONE_SIDED,1",
    "MANUAL_TUMBLE,TWO_SIDED_LONG_EDGE,1", "MANUAL_TUMBLE,TWO_SIDED_SHORT_EDGE,4"
  })
  void turnsBackSidesAsThePrinterAsksAndUndoesThatWhenReading(
      SheetBack back, Sides sides, int quarter) throws IOException {
    bench.printer = Bench.printer(true, List.of(), 72, back);
    Path pwg =
        bench.convert(
            Pdfs.of(bench, PDRectangle.A6, Color.BLACK, Color.RED),
            PWG_RASTER,
            PrintOptions.NONE.withSides(sides));
    assertThat(Proof.of(bench, pwg))
        .flatExtracting(Proof::inkedQuarters)
        .containsExactly(1, quarter);
    assertThat(Proof.of(bench, bench.convert(pwg, PDF, PrintOptions.NONE)))
        .flatExtracting(Proof::inkedQuarters)
        .containsExactly(1, 1);
  }

  @ParameterizedTest
  @EnumSource(names = {"PWG_RASTER", "URF"})
  void headersCarryTheOptions(DocumentFormat to) throws IOException {
    bench.printer = Bench.printer(true, List.of(), 150, null);
    PrintOptions options =
        PrintOptions.NONE
            .withSides(Sides.TWO_SIDED_SHORT_EDGE)
            .withTray("tray-2")
            .withQuality(Quality.HIGH);
    ByteBuffer file =
        ByteBuffer.wrap(Files.readAllBytes(bench.convert(Pdfs.black(bench, 1), to, options)));
    if (to == URF) {
      assertThat(Arrays.copyOfRange(file.array(), 8, 18))
          .containsExactly(0, 0, 0, 1, 8, 0, 2, 5, 0, 21);
    } else {
      assertThat(
              IntStream.of(272, 276, 324, 352, 356, 368, 372, 376, 400, 452, 484)
                  .map(at -> file.getInt(4 + at)))
          .containsExactly(1, 150, 21, 595, 841, 1, 1240, 1753, 18, 1, 5);
      assertThat(new String(file.array(), 4 + 1732, 17, US_ASCII)).isEqualTo("iso_a4_210x297mm\0");
    }
  }

  @Test
  void rasterAtThePrintersResolutionKeepsEveryPixel() throws IOException {
    bench.printer = Bench.printer(true, List.of(), 300, null);
    Path pwg =
        bench.convert(
            Pdfs.of(bench, PDRectangle.A6, Color.ORANGE, Color.GRAY),
            PWG_RASTER,
            PrintOptions.NONE);
    Path urf = bench.convert(pwg, URF, PrintOptions.NONE);
    assertThat(bench.convert(urf, PWG_RASTER, PrintOptions.NONE)).hasSameBinaryContentAs(pwg);
  }

  @ParameterizedTest
  @CsvSource({
    "pwgraster,3,1,black",
    "pwgraster,18,16,grey",
    "pwgraster,19,16,red",
    "pwgraster,6,8,red",
    "cups,1,8,red"
  })
  void readsOtherDepthsAndInks(String device, int space, int bits, String ink) throws IOException {
    Path source = bench.newFile("pwg");
    bench.run(
        "gs",
        "-q",
        "-sDEVICE=" + device,
        "-r72",
        "-dcupsColorSpace=" + space,
        "-dcupsBitsPerColor=" + bits,
        "-o",
        source,
        Pdfs.of(bench, PDRectangle.A6, bits == 1 ? Color.BLACK : Color.RED));
    Proof proof = Proof.of(bench, bench.convert(source, PDF, PrintOptions.NONE)).get(0);
    assertThat(proof.inkedQuarters()).containsExactly(1);
    assertThat(proof.inkAt(0.25, 0.25)).isEqualTo(ink);
  }

  @Test
  void aPhonesGreysKeepTheirToneAndPlaceOnAMonoLaser() throws IOException {
    Color[] greys =
        IntStream.of(35, 90, 128, 220)
            .mapToObj(level -> new Color(level * 0x010101))
            .toArray(Color[]::new);
    bench.printer = Bench.printer(true, List.of(), 300, null);
    Path urf = bench.convert(Pdfs.of(bench, PDRectangle.A6, greys), URF, PrintOptions.NONE);
    bench.printer = Bench.printer(false, List.of(), 600, null);
    List<Proof> proofs = Proof.of(bench, bench.convert(urf, PCL5, PrintOptions.NONE));
    assertThat(proofs.get(0).at(0.25, 0.25))
        .as("nearly black text is solid")
        .isEqualTo(Color.BLACK);
    for (int i = 1; i < greys.length; i++) {
      assertThat(proofs.get(i).dpi()).isEqualTo(600);
      assertThat(proofs.get(i).at(0.25, 0.25).getRed()).isCloseTo(greys[i].getRed(), within(8));
    }
    assertThat(proofs.get(0).marks().getX()).isCloseTo(PDRectangle.A6.getWidth() / 10, within(0.3));
    assertThat(proofs.get(0).marks().getY())
        .isCloseTo(PDRectangle.A6.getHeight() / 10, within(0.3));
  }

  @Test
  void aColorA3At600DpiFitsAndItsBandsLeaveNoSeam() throws IOException {
    bench.printer = Bench.printer(true, List.of(), 600, null);
    Path output =
        bench.convert(
            Pdfs.drawn(bench, PDRectangle.A3, "1 0 0 rg -9 -9 2000 2000 re f"),
            URF,
            PrintOptions.NONE);
    assertThat(Bench.count(output).runs())
        .containsExactly(new PageRun(1, PageSize.ofPoints(842, 1191), true, 1, false));
    // If all 9,921 rows are alike, they are 39 repeated ones of 55 runs each.
    assertThat(Files.size(output)).isEqualTo(12 + 32 + 39 * (1 + 55 * 4));
  }
}
