package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.can;
import static dev.platen.drivers.Printing.device;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.drivers.ipp.IppScript.answering;
import static dev.platen.drivers.ipp.IppScript.field;
import static dev.platen.drivers.ipp.IppScript.number;
import static dev.platen.drivers.ipp.IppScript.reply;
import static dev.platen.drivers.ipp.IppScript.success;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.ipp.IppScript.Request;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.Rejected;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobTemplateTest {
  private static final Capabilities ARRANGES =
      can(
          "arranges=page-ranges",
          "arranges=number-up",
          "arranges=scaling",
          "arranges=orientation",
          "arranges=uncollated");
  private static final Layout RANGES =
      Layout.NONE.withRanges(List.of(new Layout.Range(1, 2), new Layout.Range(5, 5)));
  private static final Layout FOUR_UP =
      new Layout(List.of(), 4, Layout.Scaling.AUTO_FIT, Layout.Orientation.LANDSCAPE);
  private static final String OK = reply(Status.successfulOk);

  @AutoClose private final Drivers drivers = new Drivers(List.of());
  @TempDir Path spool;
  private final List<Request> requests = new CopyOnWriteArrayList<>();

  @Test
  void leavesALayoutToThePrinterOnlyIfItArrangesAllOfItForAPdf() {
    PrintOptions wanted = NONE.withCopies(2).withCollated(false).withLayout(FOUR_UP);
    assertThat(JobTemplate.honoured(ARRANGES, DocumentFormat.PDF, wanted)).isEqualTo(wanted);
    assertThat(JobTemplate.honoured(ARRANGES, DocumentFormat.URF, wanted))
        .isEqualTo(NONE.withCopies(2));
    assertThat(JobTemplate.honoured(can("arranges=number-up"), DocumentFormat.PDF, wanted))
        .isEqualTo(NONE.withCopies(2));
    assertThat(
            JobTemplate.honoured(
                ARRANGES, DocumentFormat.PDF, NONE.withLayout(RANGES.withNumberUp(2))))
        .isEqualTo(NONE);
  }

  @Test
  void dropsWhatThePrinterIsKnownToLack() {
    PrintOptions wanted = NONE.withSides(Sides.TWO_SIDED_LONG_EDGE).withTray("tray-3");
    assertThat(JobTemplate.honoured(can("duplex=false", "tray=main"), DocumentFormat.PDF, wanted))
        .isEqualTo(NONE);
    assertThat(JobTemplate.honoured(Capabilities.UNKNOWN, DocumentFormat.PDF, wanted))
        .isEqualTo(wanted);
  }

  @Test
  void passesEachOptionOn() throws IOException {
    PrintOptions options =
        NONE.withCopies(2).withCollated(false).withQuality(Quality.DRAFT).withLayout(FOUR_UP);
    assertThat(print(ARRANGES, options, request -> OK)).isEqualTo(new Delivered(options));
    assertThat(requests.get(0).template())
        .containsExactly(
            "copies=2",
            "multiple-document-handling=separate-documents-uncollated-copies",
            "print-quality=draft(3)",
            "number-up=4",
            "print-scaling=auto-fit",
            "orientation-requested=landscape(4)");
    print(ARRANGES, NONE.withLayout(RANGES), request -> OK);
    assertThat(requests.get(1).template()).containsExactly("page-ranges=1..2,5..5");
  }

  @Test
  void aMonoPrinterIsGrayscaleWithoutBeingTold() throws IOException {
    assertThat(print(can("color=false"), NONE.withGrayscale(true), request -> OK))
        .isEqualTo(new Delivered(NONE.withGrayscale(true)));
    assertThat(requests.get(0).template()).isEmpty();
  }

  @Test
  void neverResendsWithoutRangesOrNumberUp() throws IOException {
    String refusal =
        reply(
            Status.clientErrorAttributesOrValuesNotSupported,
            Types.pageRanges.unsupported(),
            Types.numberUp.unsupported(),
            Types.printScaling.unsupported());
    for (Layout layout : List.of(RANGES, FOUR_UP)) {
      assertThat(print(ARRANGES, NONE.withLayout(layout), request -> refusal))
          .isInstanceOf(Rejected.class);
    }
    assertThat(requests).hasSize(2);
  }

  @Test
  void reportsALayoutThatThePrinterIgnored() throws IOException {
    String ignored =
        reply(
            Status.successfulOkIgnoredOrSubstitutedAttributes,
            Types.numberUp.of(4),
            Types.pageRanges.unsupported());
    assertThat(print(ARRANGES, NONE.withLayout(FOUR_UP), request -> ignored))
        .isEqualTo(new Delivered(NONE.withLayout(FOUR_UP.withNumberUp(1))));
    assertThat(print(ARRANGES, NONE.withLayout(RANGES), request -> ignored))
        .isEqualTo(new Delivered(NONE));
  }

  @Test
  void keepsThePaperWhenAPrinterRefusesOrCannotReadTheTray() throws IOException {
    PrintOptions options = NONE.withMedia(PageSize.A4).withTray("tray-2");
    for (String refusal :
        List.of(
            reply(Status.clientErrorAttributesOrValuesNotSupported, Types.mediaCol.unsupported()),
            reply(Status.clientErrorBadRequest))) {
      assertThat(print(ARRANGES, options, r -> r.body().contains("media-col") ? refusal : OK))
          .isEqualTo(new Delivered(options.withTray(null)));
      assertThat(requests.get(requests.size() - 1).template())
          .containsExactly("media=iso_a4_210x297mm");
    }
  }

  @Test
  void usesThePrintersOwnWordsEvenBeforeItHasBeenInspected() throws IOException {
    String words =
        success(
            field(0x44, "media-source-supported", "1") + field(0x42, "", "Upper Tray"),
            field(0x44, "media-supported", "om_small-photo_101x151mm"));
    Capabilities stored = can("tray=tray-1", "tray=upper-tray");
    PageSize photo = new PageSize(10100, 15100);
    print(stored, NONE.withTray("tray-1").withMedia(PageSize.A4), request -> words);
    print(stored, NONE.withTray("upper-tray"), request -> words);
    print(stored, NONE.withMedia(photo), request -> words);
    assertThat(requests.get(1).body())
        .contains(field(0x44, "", "1"), field(0x21, "", number(29700)));
    assertThat(requests.get(3).body()).contains(field(0x42, "", "Upper Tray"));
    assertThat(requests.get(5).template()).containsExactly("media=om_small-photo_101x151mm");
  }

  private Outcome print(Capabilities can, PrintOptions options, Function<Request, String> answer)
      throws IOException {
    try (FakePrinter printer = new FakePrinter(answering(requests, answer))) {
      return send(drivers.forDevice(device(printer.ipp(), can)), pdf(spool, options));
    }
  }
}
