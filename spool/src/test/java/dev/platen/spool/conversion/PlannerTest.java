package dev.platen.spool.conversion;

import static dev.platen.spool.pages.DocumentFormat.PCL5;
import static dev.platen.spool.pages.DocumentFormat.PCLXL;
import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.PWG_RASTER;
import static dev.platen.spool.pages.DocumentFormat.URF;
import static dev.platen.testing.TestSpool.TARIFF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Capabilities.SheetBack;
import dev.platen.spool.device.Pooled;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.testing.FakeConverter;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class PlannerTest {
  /** What the printer applies. */
  enum Applies {
    EVERYTHING,
    NO_LAYOUT,
    NOTHING
  }

  private static final PrintOptions FIRST_THREE_TWO_UP =
      PrintOptions.NONE.withLayout(
          Layout.NONE.withRanges(List.of(new Layout.Range(1, 3))).withNumberUp(2));
  private static final PageSize A3 = PageSize.called("a3").orElseThrow();

  @Test
  void optionsThatChangeNothingLeaveTheBytesAlone() {
    Layout idle =
        new Layout(
            List.of(new Layout.Range(1, 99)),
            1,
            Layout.Scaling.AUTO_FIT,
            Layout.Orientation.PORTRAIT);
    PrintOptions usual =
        new PrintOptions(
            1, false, Sides.ONE_SIDED, false, PageSize.A4, null, PrintOptions.Quality.NORMAL, idle);

    Plan plan = plan(document(PDF), usual, Capabilities.UNKNOWN, Applies.NOTHING);

    assertThat(plan.converting()).isNull();
    assertThat(plan.shortfalls()).isEmpty();
  }

  @Test
  void aLayoutIsAppliedByThePrinterIfItCanAndOtherwiseByUsAtTheSamePrice() {
    Plan theirs = plan(document(PDF), FIRST_THREE_TWO_UP, takes(PDF), Applies.EVERYTHING);
    Plan ours = plan(document(PDF), FIRST_THREE_TWO_UP, takes(PDF), Applies.NO_LAYOUT);

    assertThat(theirs.converting()).isNull();
    assertThat(ours.converting().layout())
        .isEqualTo(theirs.sending().layout())
        .isEqualTo(FIRST_THREE_TWO_UP.layout());
    assertThat(ours.sending().layout()).isEqualTo(Layout.NONE);
    assertThat(usage(ours)).isEqualTo(usage(theirs));
    assertThat(usage(ours).cost()).hasToString("0.25");
  }

  @Test
  void whatNobodyCanApplyIsReportedAndNotPriced() {
    Plan plan =
        plan(
            document(PCLXL),
            FIRST_THREE_TWO_UP.withGrayscale(true),
            Capabilities.UNKNOWN,
            Applies.NOTHING);

    assertThat(plan.shortfalls()).containsExactly(Shortfall.LAYOUT, Shortfall.GRAYSCALE);
    assertThat(usage(plan).cost()).hasToString("0.70");
  }

  @Test
  void aPhonesRasterReachesAnOldMonoLaserAndIsPricedAsMono() {
    Capabilities laser =
        new Capabilities(
            List.of(PCL5), false, true, List.of(), List.of(), List.of(), 0, null, List.of());

    Plan plan =
        plan(
            document(URF),
            PrintOptions.NONE.withSides(Sides.TWO_SIDED_LONG_EDGE),
            laser,
            Applies.NOTHING);

    assertThat(plan.document().format()).isEqualTo(PCL5);
    assertThat(plan.converting().grayscale()).isTrue();
    assertThat(plan.shortfalls()).isEmpty();
    assertThat(usage(plan)).isEqualTo(new Usage(5, 0, 3, TARIFF.mono().times(5)));
  }

  @Test
  void rasterIsMadeAgainOnlyForAPrinterThatItDoesNotSuit() {
    PrintOptions duplex = PrintOptions.NONE.withSides(Sides.TWO_SIDED_LONG_EDGE);
    Capabilities rotates =
        new Capabilities(
            List.of(PWG_RASTER),
            true,
            true,
            List.of(),
            List.of(),
            List.of(600),
            0,
            SheetBack.ROTATED,
            List.of());

    assertThat(
            plan(document(PWG_RASTER), PrintOptions.NONE, rotates, Applies.NO_LAYOUT).converting())
        .isNull();
    assertThat(plan(document(PWG_RASTER), duplex, rotates, Applies.NO_LAYOUT).converting().sides())
        .isEqualTo(duplex.sides());
  }

  @Test
  void convertingKeepsTheCopiesAndSidesThatTheDataAskedFor() {
    Analysis wrapped =
        new Analysis.Counted(
            new PageCount(PDF, List.of(new PageRun(4, PageSize.A4, false, 3, true)), true));

    Plan plan = plan(wrapped, PrintOptions.NONE, takes(PCL5), Applies.NOTHING);

    assertThat(plan.converting().copies()).isEqualTo(3);
    assertThat(usage(plan)).isEqualTo(TARIFF.usage(wrapped, PrintOptions.NONE));
  }

  @Test
  void noBlankBacksAreAddedForAPrinterThatWillPrintOnOneSide() {
    PrintOptions wanted =
        PrintOptions.NONE.withCopies(2).withCollated(false).withSides(Sides.TWO_SIDED_LONG_EDGE);

    assertThat(plan(document(PDF), wanted, takes(PDF), Applies.NOTHING).converting().twoSided())
        .isFalse();
    assertThat(plan(document(PDF), wanted, takes(PDF), Applies.NO_LAYOUT).converting().twoSided())
        .isTrue();
  }

  @Test
  void largePagesAreScaledIfTheyCanBeAndOtherwiseThePaperIsNamed() {
    Capabilities small =
        new Capabilities(
            List.of(), null, null, List.of(PageSize.A4), List.of(), List.of(), 0, null, List.of());

    assertThat(plan(document(PDF, A3), PrintOptions.NONE, small, Applies.NO_LAYOUT).shortfalls())
        .containsExactly(Shortfall.PAPER);
    assertThat(
            plan(document(PCLXL, PageSize.LETTER), PrintOptions.NONE, small, Applies.NO_LAYOUT)
                .converting())
        .isNull();
    assertThatThrownBy(() -> plan(document(PCLXL, A3), PrintOptions.NONE, small, Applies.NO_LAYOUT))
        .hasMessageContaining("iso_a3_297x420mm");
  }

  @Test
  void saysWhatIsLacking() {
    PrintOptions beyond =
        PrintOptions.NONE.withLayout(Layout.NONE.withRanges(List.of(new Layout.Range(9, 10))));

    assertThatThrownBy(() -> plan(document(PCLXL), PrintOptions.NONE, takes(PDF), Applies.NOTHING))
        .hasMessageContainingAll("only pdf", "pclxl");
    assertThatThrownBy(() -> plan(document(PDF), beyond, takes(PDF), Applies.NOTHING))
        .hasMessageContaining("none of its 5 pages");
  }

  @Property(seed = "12", tries = 500)
  void whoeverAppliesTheOptionsTheyAreAppliedOnce(
      @ForAll @IntRange(min = 1, max = 5) int copies,
      @ForAll boolean collated,
      @ForAll boolean grayscale,
      @ForAll @IntRange(min = 1, max = 6) int last,
      @ForAll @IntRange(max = 2) int up,
      @ForAll Applies connector,
      @ForAll @IntRange(max = 2) int format) {
    Layout layout =
        Layout.NONE
            .withRanges(List.of(new Layout.Range(1, last)))
            .withNumberUp(Layout.NUMBERS_UP.get(up));
    PrintOptions wanted =
        PrintOptions.NONE
            .withCopies(copies)
            .withCollated(collated)
            .withGrayscale(grayscale)
            .withLayout(layout);

    Plan plan = plan(document(PDF), wanted, takes(List.of(PDF, URF, PCL5).get(format)), connector);

    assertThat(plan.shortfalls()).isEmpty();
    assertThat(plan.copiesWithin() * plan.sending().copies()).isEqualTo(copies);
    assertThat(usage(plan)).isEqualTo(TARIFF.usage(document(PDF), wanted));
    assertThat(plan.converting() == null || plan.sending().layout().equals(Layout.NONE)).isTrue();
  }

  private static Usage usage(Plan plan) {
    return plan.usage(TARIFF, plan.sending());
  }

  private static Plan plan(
      Analysis document, PrintOptions wanted, Capabilities printer, Applies applies) {
    FakeConverter converter = new FakeConverter();
    converter.from = Set.of(PDF, URF, PWG_RASTER);
    Connector connector =
        new Connector() {
          @Override
          public PrintOptions honoured(Analysis unused, PrintOptions options) {
            return switch (applies) {
              case EVERYTHING -> options;
              case NO_LAYOUT -> options.withLayout(Layout.NONE).withCollated(true);
              case NOTHING -> PrintOptions.NONE.withCopies(options.copies());
            };
          }

          @Override
          public Mono<Link> connect() {
            return Mono.never();
          }
        };
    return new Planner(converter, connector, printer, Pooled.of(List.of(printer)))
        .plan(document, wanted);
  }

  private static Capabilities takes(DocumentFormat format) {
    return new Capabilities(
        List.of(format), null, null, List.of(), List.of(), List.of(), 0, null, List.of());
  }

  private static Analysis document(DocumentFormat format) {
    return document(format, PageSize.A4);
  }

  /** Two grey pages, then three in colour. */
  private static Analysis document(DocumentFormat format, PageSize size) {
    return new Analysis.Counted(
        new PageCount(
            format,
            List.of(new PageRun(2, size, false, 1, false), new PageRun(3, size, true, 1, false)),
            true));
  }
}
