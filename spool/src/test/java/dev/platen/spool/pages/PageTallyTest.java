package dev.platen.spool.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class PageTallyTest {
  private final PageTally tally = new PageTally();

  @Test
  void gathersLikePagesIntoRunsAndSumsThemUp() {
    tally.add(PageSize.A4, false, 1, false);
    tally.add(PageSize.A4, false, 1, false);
    tally.add(null, true, 3, true);
    PageCount count = tally.count(DocumentFormat.PCL5);

    assertThat(count.runs())
        .containsExactly(
            new PageRun(2, PageSize.A4, false, 1, false), new PageRun(1, null, true, 3, true));
    assertThat(count.pages()).isEqualTo(3);
    assertThat(count.colorPages()).isEqualTo(1);
    assertThat(count.copies()).isEqualTo(3);
    assertThat(count.duplex()).isTrue();
    assertThat(count.media()).contains(PageSize.A4);
  }

  @Test
  void refusesMoreRunsThanItWillKeep() {
    assertThatThrownBy(
            () -> {
              for (int page = 0; page < 200_000; page++) {
                tally.add(null, page % 2 == 0, 1, false);
              }
            })
        .isInstanceOf(UncountableException.class)
        .hasMessageContaining("100000 times");
  }
}
