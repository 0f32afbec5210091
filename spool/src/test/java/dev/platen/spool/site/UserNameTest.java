package dev.platen.spool.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UserNameTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"José", "SCHOOL\\JOSÉ", "josé@school.example", " Jose\u0301\n", "jo\u200bsé"})
  void everySpellingIsOneUser(String spelling) {
    assertThat(new UserName(spelling).text()).isEqualTo("josé");
  }

  @Test
  void noNameIsAnonymous() {
    assertThat(new UserName(" \0"))
        .isEqualTo(new UserName("SCHOOL\\"))
        .isEqualTo(UserName.ANONYMOUS);
  }

  @Property(seed = "7", tries = 2000)
  void aStoredNameReadsBackAsItself(@ForAll @StringLength(max = 300) String claimed) {
    assertStable(claimed);
  }

  @Property(seed = "8", tries = 5000)
  void soDoesOneMadeOfAwkwardCharacters(
      @ForAll
          @StringLength(max = 6)
          @Chars({'@', '\\', ' ', '\0', 'J', 'e', '\u0301', '\u030c', '\u200b', '\u0130', '\uff20'})
          String claimed) {
    assertStable(claimed);
  }

  private static void assertStable(String claimed) {
    UserName name = new UserName(claimed);

    assertThat(new UserName(name.text())).isEqualTo(name);
    assertThat(name.text().getBytes(UTF_8).length).isBetween(1, 255);
    assertThat(name.text()).doesNotContainPattern("\\p{Cc}");
  }
}
