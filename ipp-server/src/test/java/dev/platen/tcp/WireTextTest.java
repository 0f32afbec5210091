package dev.platen.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;

class WireTextTest {
  @Test
  void aNameReadsTheSameInUtf8AndInWindows1252() {
    for (String name : new String[] {"José", "Müller", "Œuvre – 5 €", "Ångström", "plain", ""}) {
      assertThat(WireText.decode(octets(name, UTF_8))).isEqualTo(name);
      assertThat(WireText.decode(octets(name, Charset.forName("windows-1252")))).isEqualTo(name);
    }
  }

  @Test
  void utf8ThatWasCutInMidCharacterLosesOnlyThatCharacter() {
    String whole = octets("報告書", UTF_8);
    assertThat(WireText.decode(whole.substring(0, 7))).isEqualTo("報告");
    assertThat(WireText.decode(whole.substring(0, 8))).isEqualTo("報告");
  }

  @Test
  void harmlessTextHasNoEscapeBreakOrChangeOfDirection() {
    String reversing = Character.toString(0x202e);
    assertThat(WireText.harmless("a\33[2Jb\nc\233d" + reversing + "e")).isEqualTo("a [2Jb c de");
  }

  private static String octets(String text, Charset charset) {
    return new String(text.getBytes(charset), ISO_8859_1);
  }
}
