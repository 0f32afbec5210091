package dev.platen.cli;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.platen.discovery.Found;
import dev.platen.spool.pages.DocumentFormat;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes printers that were found as a site file. Their own words go only into comments. */
final class Suggestions {
  /** The way that tells the most comes first. */
  private static final List<String> SCHEMES = List.of("ipps", "ipp", "socket", "lpd");

  private static final int NAME_LENGTH = 60;

  private Suggestions() {}

  static String siteFile(List<Found> services) {
    if (services.isEmpty()) {
      return "# No printer answered. mDNS reaches only this machine's own networks; try a longer --wait.\n";
    }
    StringBuilder text = new StringBuilder("printers:\n");
    Set<String> names = new HashSet<>();
    for (List<Found> ways :
        services.stream().collect(groupingBy(Found::name, TreeMap::new, toList())).values()) {
      Found best = Collections.min(ways, comparing(way -> SCHEMES.indexOf(way.uri().getScheme())));
      String words =
          Stream.of(
                  best.name(),
                  best.makeAndModel(),
                  best.location(),
                  best.needsLogin() ? "needs a login" : "")
              .filter(each -> !each.isEmpty())
              .distinct()
              .collect(joining("; "));
      text.append("  # ").append(words.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ")).append('\n');
      text.append("  ").append(freeName(best.name(), names)).append(":\n");
      text.append("    uri: \"").append(best.uri().toASCIIString()).append("\"\n");
      if (!best.uri().getScheme().startsWith("ipp")) {
        text.append(capabilities(best));
      }
    }
    return text.toString();
  }

  /** An IPP printer is asked for these later; any other cannot be. */
  private static String capabilities(Found printer) {
    String formats =
        Arrays.stream(DocumentFormat.values())
            .filter(
                format ->
                    format != DocumentFormat.UNKNOWN
                        && printer.formats().stream()
                            .anyMatch(format.mediaType()::equalsIgnoreCase))
            .map(DocumentFormat::keyword)
            .collect(joining(", "));
    return (formats.isEmpty() ? "" : "    formats: [" + formats + "]\n")
        + (printer.color() == null ? "" : "    color: " + printer.color() + "\n")
        + (printer.duplex() == null ? "" : "    duplex: " + printer.duplex() + "\n");
  }

  private static String freeName(String title, Set<String> taken) {
    String letters =
        Normalizer.normalize(title, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-");
    String base =
        letters.substring(0, Math.min(letters.length(), NAME_LENGTH)).replaceAll("^-|-$", "");
    String first = base.isEmpty() ? "printer" : base;
    String name = first;
    for (int n = 2; !taken.add(name); n++) {
      name = first + "-" + n;
    }
    return name;
  }
}
