package dev.platen.sitefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.device.Quirks;
import dev.platen.yaml.Mistakes;
import dev.platen.yaml.Yaml;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuirkKeysTest {
  private final Mistakes mistakes = new Mistakes();

  @Test
  void readsEveryQuirkAndKeepsItInStorage() {
    Quirks quirks =
        read(
            """
            follow: no
            ipp-version: 1.1
            fingerprint: SHA256:%sAB
            pjl: off
            pause: 1.5s
            lpd-reserved-port: true
            lpd-data-first: true
            snmp: false
            snmp-community: a=b
            snmp-port: 1161
            """
                .formatted("AB:".repeat(31)));
    assertThat(mistakes.list()).isEmpty();
    assertThat(quirks)
        .isEqualTo(
            new Quirks(
                false,
                Quirks.IppVersion.V1_1,
                "ab".repeat(32),
                false,
                Duration.ofMillis(1500),
                new Quirks.Lpd(true, true),
                new Quirks.Snmp(false, "a=b", 1161)))
        .isEqualTo(Quirks.of(quirks.tokens()))
        .asString()
        .doesNotContain("a=b");
  }

  @Test
  void aPrinterHasNoQuirksUnlessItIsGivenSome() {
    assertThat(read("{}")).isEqualTo(Quirks.NONE);
  }

  @ParameterizedTest
  @CsvSource({
    "ipp-version: 3, 1.1 or 2.0",
    "fingerprint: abcd, 64 hexadecimal digits",
    "pause: 61, up to 60 s",
    "pause: soon, like 2s",
    "snmp-port: 0, 1 to 65535",
    "folow: no, did you mean follow"
  })
  void explainsAMistake(String line, String cure) {
    read(line);
    assertThat(mistakes.list()).singleElement().asString().contains(cure);
  }

  private Quirks read(String yaml) {
    return Yaml.read(yaml.getBytes(UTF_8), mistakes).fields(QuirkKeys::read);
  }
}
