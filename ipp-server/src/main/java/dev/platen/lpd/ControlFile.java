package dev.platen.lpd;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.UserName;
import dev.platen.tcp.Refusal;
import dev.platen.tcp.Refusal.Reason;
import dev.platen.tcp.WireText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a control file asks for, RFC 1179 §7.
 *
 * @param files the data files of one copy, in order
 * @param bytes its size
 */
record ControlFile(UserName owner, String jobName, List<String> files, int copies, int bytes) {
  /** Each asks for a filter, but formats are told from the bytes: rlpr marks a PDF as text. */
  private static final String PRINT_LINES = "cdfglnoprtv";

  /** {@code octets} has one character for each byte. */
  static ControlFile parse(String octets) {
    List<String> lines =
        octets.lines().map(String::trim).filter(line -> line.length() > 1).toList();
    List<String> printed =
        lines.stream()
            .filter(line -> PRINT_LINES.indexOf(line.charAt(0)) >= 0)
            .map(ControlFile::operand)
            .toList();
    if (printed.isEmpty()) {
      throw new Refusal(
          Reason.MALFORMED,
          "The control file names nothing to print; check the sender's settings.");
    }
    UserName owner = text(lines, 'P').map(UserName::new).orElse(UserName.ANONYMOUS);
    String name = text(lines, 'J').or(() -> text(lines, 'N')).or(() -> text(lines, 'T')).orElse("");
    Map<String, Long> times =
        printed.stream().collect(groupingBy(identity(), LinkedHashMap::new, counting()));
    if (Set.copyOf(times.values()).size() > 1) {
      return new ControlFile(owner, name, printed, 1, octets.length());
    }
    int copies = printed.size() / times.size();
    if (copies > PrintOptions.MOST_COPIES) {
      throw new Refusal(
          Reason.TOO_LARGE,
          "Ask for at most %d copies, not %d.".formatted(PrintOptions.MOST_COPIES, copies));
    }
    return new ControlFile(owner, name, List.copyOf(times.keySet()), copies, octets.length());
  }

  private static Optional<String> text(List<String> lines, char code) {
    return lines.stream()
        .filter(line -> line.charAt(0) == code)
        .findFirst()
        .map(line -> WireText.decode(operand(line)));
  }

  private static String operand(String line) {
    return line.substring(1).trim();
  }
}
