package dev.platen.spool.pages;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PageSizeTest {
  @Test
  void takesARoundedSizeForTheStandardOneEitherWayUp() {
    assertThat(PageSize.ofPoints(596, 842).pwgName()).isEqualTo("iso_a4_210x297mm");
    assertThat(PageSize.ofPoints(792, 612)).isEqualTo(PageSize.LETTER);
  }

  @Test
  void spellsOutAnyOtherSize() {
    assertThat(PageSize.ofPoints(144, 72).pwgName()).isEqualTo("custom_25.4x50.8mm_25.4x50.8mm");
  }

  @Test
  void readsOnlyNamesThatDescribeASize() {
    assertThat(PageSize.named("na_letter_8.5x11in")).contains(PageSize.LETTER);
    assertThat(PageSize.named("A4")).isEmpty();
    assertThat(PageSize.named("custom_flat_0x5mm")).isEmpty();
  }

  @Property(seed = "1", tries = 200)
  void everySizeIsReadBackFromItsName(@ForAll double across, @ForAll double down) {
    PageSize size = PageSize.ofPoints(across, down);

    assertThat(PageSize.named(size.pwgName())).contains(size);
  }
}
