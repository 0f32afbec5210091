package dev.platen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.discovery.Found;
import dev.platen.discovery.Protocol;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SuggestionsTest {
  @Test
  void eachPrinterGetsItsBestAddressAndALegalNameAndItsOwnWordsStayInComments() {
    List<Found> found =
        List.of(
            found("Büro #1", "socket"),
            found("Büro #1", "ipp"),
            found("Buro 1\u2028", "socket"),
            found("印刷", "lpd"));

    assertThat(Suggestions.siteFile(found).lines().filter(line -> !line.startsWith("  #")))
        .containsExactly(
            "printers:",
            "  buro-1:",
            "    uri: \"socket://p.local:99\"",
            "    formats: [pdf, pcl5]",
            "    color: false",
            "  buro-1-2:",
            "    uri: \"ipp://p.local:99/q\"",
            "  printer:",
            "    uri: \"lpd://p.local:99/q\"",
            "    formats: [pdf, pcl5]",
            "    color: false");
    assertThat(Suggestions.siteFile(found)).doesNotContain("\u2028");
  }

  private static Found found(String name, String scheme) {
    List<String> formats = List.of("application/vnd.hp-pcl", "application/pdf", "x/unknown");
    return Arrays.stream(Protocol.values())
        .map(
            protocol ->
                new Found(
                    name, protocol, "p.local", List.of(), 99, "q", "Laser", "", formats, false,
                    null, null, false))
        .filter(each -> each.uri().getScheme().equals(scheme))
        .findFirst()
        .orElseThrow();
  }
}
