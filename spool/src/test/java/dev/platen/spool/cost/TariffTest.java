package dev.platen.spool.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PageTally;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class TariffTest {
  private static final Tariff TARIFF =
      new Tariff(Money.parse("0.0333"), Money.parse("0.1999"), Money.parse("2"));

  @Property(seed = "6", tries = 300)
  void costsWhatEachSideWouldCostOneByOne(
      @ForAll @Size(min = 1, max = 40) List<Boolean> colors,
      @ForAll @IntRange(min = 1, max = 4) int ownCopies,
      @ForAll @IntRange(min = 1, max = 4) int copies,
      @ForAll boolean grayscale,
      @ForAll Sides sides) {
    PageTally tally = new PageTally();
    Money expected = Money.ZERO;
    for (boolean color : colors) {
      tally.add(PageSize.A4, color, ownCopies, false);
      for (int copy = 0; copy < ownCopies * copies; copy++) {
        expected = expected.plus(color && !grayscale ? TARIFF.color() : TARIFF.mono());
      }
    }

    Usage usage =
        TARIFF.usage(
            new Analysis.Counted(tally.count(DocumentFormat.PDF)),
            new PrintOptions(copies, sides, grayscale, null));

    assertThat(usage.cost()).isEqualTo(expected);
    int sheetsInACopy = sides == Sides.ONE_SIDED ? colors.size() : (colors.size() + 1) / 2;
    assertThat(usage.sheets()).isEqualTo((long) sheetsInACopy * ownCopies * copies);
  }

  @Test
  void aChangeOfSizeStartsANewSheetAndCopiesAreCountedRunByRun() {
    List<PageRun> runs =
        List.of(
            new PageRun(1, PageSize.A4, false, 1, true),
            new PageRun(1, PageSize.LETTER, false, 1, true),
            new PageRun(2, PageSize.LETTER, true, 3, false));

    Usage usage =
        TARIFF.usage(
            new Analysis.Counted(new PageCount(DocumentFormat.PCL5, runs, true)),
            PrintOptions.NONE);

    assertThat(usage).isEqualTo(new Usage(8, 6, 8, Money.parse("1.2660")));
  }

  @Test
  void anUncountableDocumentCostsTheFlatPriceForEachCopy() {
    Analysis locked = new Analysis.Uncountable(DocumentFormat.PDF, "It has a password.");

    assertThat(TARIFF.usage(locked, PrintOptions.NONE.withCopies(3)).cost()).hasToString("6.00");
  }
}
