package dev.platen.spool.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ImpositionTest {
  @Property(seed = "11", tries = 500)
  void agreesWithPlacingThePagesOneByOne(
      @ForAll @Size(min = 1, max = 40) List<Boolean> colors,
      @ForAll @Size(max = 8) Set<@IntRange(min = 1, max = 50) Integer> bounds,
      @ForAll @IntRange(max = 5) int choice) {
    List<Integer> sorted = bounds.stream().sorted().toList();
    List<Layout.Range> ranges = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i += 2) {
      ranges.add(new Layout.Range(sorted.get(i), sorted.get(Math.min(i + 1, sorted.size() - 1))));
    }
    Layout layout = Layout.NONE.withRanges(ranges).withNumberUp(Layout.NUMBERS_UP.get(choice));
    PageTally tally = new PageTally();
    List<Boolean> chosen = new ArrayList<>();
    for (int page = 1; page <= colors.size(); page++) {
      tally.add(PageSize.A4, colors.get(page - 1), 1, false);
      if (layout.includes(page)) {
        chosen.add(colors.get(page - 1));
      }
    }
    List<Boolean> sides = new ArrayList<>();
    for (int i = 0; i < chosen.size(); i += layout.numberUp()) {
      sides.add(chosen.subList(i, Math.min(chosen.size(), i + layout.numberUp())).contains(true));
    }

    PageCount imposed = Imposition.of(tally.count(DocumentFormat.PDF), layout);

    assertThat(
            imposed.runs().stream()
                .flatMap(run -> Collections.nCopies(run.pages(), run.color()).stream()))
        .containsExactlyElementsOf(sides);
  }
}
