package dev.platen.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.ApiClient.Answer;
import dev.platen.testing.Needs;
import dev.platen.testing.SamplePdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** What a socket printer gets for each option, and what the job then costs. */
@ExtendWith(Gateway.Shared.class)
class OptionsIT {
  private static final byte[] FOUR_MONO_TWO_COLOUR = SamplePdf.of(4, 2);

  private final Gateway gateway;
  private final List<byte[]> received = new CopyOnWriteArrayList<>();
  @AutoClose private final Port printer = Port.printer(received);
  @TempDir Path folder;

  OptionsIT(Gateway gateway) throws IOException {
    this.gateway = gateway;
  }

  @Test
  void pageRanges() throws IOException {
    Answer job = print("ranges", "", "-P", "2,4-5");

    assertThat(received).hasSize(1);
    assertThat(sides(0)).containsExactly("2", "4", "5");
    assertCharged(job, 3, "0.30");
  }

  @Test
  void twoPagesToASide() throws IOException {
    Answer job = print("two-up", "", "-o", "number-up=2");

    assertThat(received).hasSize(1);
    assertThat(sides(0)).containsExactly("1 2", "3 4", "5 6");
    assertCharged(job, 3, "0.30");
  }

  @Test
  void copiesAreMadeByUsAndNotAskedOfThePrinterToo() throws IOException {
    Answer job = print("copies", "", "-n", "3", "-o", "collate=true");

    assertThat(received)
        .containsExactly(FOUR_MONO_TWO_COLOUR, FOUR_MONO_TWO_COLOUR, FOUR_MONO_TWO_COLOUR);
    assertCharged(job, 18, "1.80");
  }

  @Test
  void twoSidesAndGrayscaleGoByPjl() throws IOException {
    Answer job =
        print("pjl", "", "-o", "sides=two-sided-long-edge", "-o", "print-color-mode=monochrome");

    assertThat(received).hasSize(1);
    assertThat(text(0))
        .containsOnlyOnce("SET DUPLEX=ON")
        .containsOnlyOnce("SET RENDERMODE=GRAYSCALE")
        .containsOnlyOnce(new String(FOUR_MONO_TWO_COLOUR, ISO_8859_1));
    assertCharged(job, 3, "0.30");
  }

  @Test
  void withoutPjlWeMakeItGreyAndSayThatItIsOneSided() throws IOException {
    Answer job =
        print(
            "no-pjl",
            ", pjl: false",
            "-o",
            "sides=two-sided-long-edge",
            "-o",
            "print-color-mode=monochrome");

    assertThat(received).hasSize(1);
    assertThat(text(0)).startsWith("%PDF");
    String inks = gateway.run(Needs.program("gs"), "-q", "-o", "-", "-sDEVICE=inkcov", saved(0));
    assertThat(inks.lines())
        .hasSize(6)
        .allMatch(page -> page.matches("( +0\\.00000){3} +0\\.0*[1-9].*"));
    assertThat(job.field("message")).contains("Two-sided printing could not be applied");
    assertCharged(job, 6, "0.30");
  }

  @Test
  void allAtOnce() throws IOException {
    Answer job =
        print(
            "all",
            "",
            "-P",
            "3-6",
            "-n",
            "2",
            "-o",
            "collate=true number-up=2 sides=two-sided-short-edge print-color-mode=monochrome");

    assertThat(received).hasSize(2);
    for (int copy = 0; copy < 2; copy++) {
      assertThat(sides(copy)).containsExactly("3 4", "5 6");
      assertThat(text(copy)).containsOnlyOnce("BINDING=SHORTEDGE").containsOnlyOnce("GRAYSCALE");
    }
    assertCharged(job, 2, "0.20");
  }

  @Test
  void aPhonesColourRasterReachesAMonoPclLaserAtTheMonoPrice() throws IOException {
    Path pdf = Files.write(folder.resolve("photo.pdf"), SamplePdf.of(1, 2));
    Path urf = folder.resolve("photo.urf");
    gateway.run(
        Needs.program("gs"),
        "-q",
        "-sDEVICE=appleraster",
        "-dcupsColorSpace=19",
        "-dcupsBitsPerColor=8",
        "-r300",
        "-o",
        urf.toString(),
        pdf.toString());
    gateway.queue(
        "laser",
        "uri: 'socket://%s', formats: [pcl5], color: false, %s"
            .formatted(printer.address(), Gateway.NO_SNMP));

    int id =
        gateway.submit(
            Gateway.printJob("laser", "laser", Files.readAllBytes(urf))
                .with("document-format", "image/urf")
                .job("sides", "two-sided-long-edge"));
    Answer job = gateway.api.awaitJob(id, "completed");

    assertThat(job.field("format")).isEqualTo("urf");
    assertThat(received).hasSize(1);
    assertThat(gateway.platen.run("analyze", "--json", saved(0)).out())
        .contains(
            "\"format\":\"pcl5\"",
            "\"pages\":3",
            "\"colorPages\":0",
            "\"copies\":1",
            "\"duplex\":true",
            "iso_a4");
    assertCharged(job, 2, "0.15");
  }

  private Answer print(String queue, String quirks, String... options) throws IOException {
    gateway.queue(
        queue, "uri: 'socket://%s', quirks: {snmp: false%s}".formatted(printer.address(), quirks));
    return gateway.lp(queue, FOUR_MONO_TWO_COLOUR, options);
  }

  private void assertCharged(Answer job, int sheets, String cost) {
    assertThat(job.field("sheets")).as(job.text()).isEqualTo(String.valueOf(sheets));
    assertThat(job.field("cost")).isEqualTo(cost);
    assertThat(gateway.balance(job.field("user"))).isEqualTo("-" + cost);
  }

  /** The numbers of the pages on each side, as Poppler reads them. */
  private List<String> sides(int parcel) throws IOException {
    return gateway
        .run(Needs.program("pdftotext"), "-raw", saved(parcel), "-")
        .transform(text -> Pattern.compile("\f").splitAsStream(text))
        .map(
            side ->
                String.join(
                    " ",
                    Pattern.compile("\\d+")
                        .matcher(side)
                        .results()
                        .map(MatchResult::group)
                        .toList()))
        .toList();
  }

  private String text(int parcel) {
    return new String(received.get(parcel), ISO_8859_1);
  }

  private String saved(int parcel) throws IOException {
    return Files.write(folder.resolve("received"), received.get(parcel)).toString();
  }
}
