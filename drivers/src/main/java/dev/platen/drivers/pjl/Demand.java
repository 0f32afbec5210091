package dev.platen.drivers.pjl;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A page language's own command, which outranks a PJL variable. It is found by its bytes, so a
 * look-alike in an image or a comment counts too.
 *
 * @param anchor the text with which {@code command} begins
 * @param overrule takes away the option that PJL then cannot apply
 */
record Demand(
    String variable, String anchor, Pattern command, UnaryOperator<PrintOptions> overrule) {
  /** After ESC & l, any other commands of that group that are combined with the one sought. */
  private static final String PCL_GROUP = "(?:[-+.\\d]{0,8}[a-z]){0,16}";

  /** In PCL XL, BeginPage or a further attribute of it. */
  private static final String XL_NEXT = "[\\x43\\xC0-\\xE5]";

  private static final Map<DocumentFormat, List<Demand>> ALL =
      Map.of(
          DocumentFormat.POSTSCRIPT,
          List.of(
              oneSide("/Duplex", "\\s{1,16}false"),
              paper("/PageSize", "\\s{0,16}\\["),
              tray("/MediaPosition", "\\s{1,16}\\d")),
          DocumentFormat.PCL5,
          List.of(
              oneSide("\033&l", PCL_GROUP + "0?[sS]"),
              paper("\033&l", PCL_GROUP + "\\d{1,5}[aA]"),
              // 0 ejects the page, and 7 leaves the choice to the printer.
              tray("\033&l", PCL_GROUP + "(?:[1-689]|[1-9]\\d{1,2})[hH]")),
          // The attributes SimplexPageMode and MediaSource, each after its value.
          DocumentFormat.PCLXL,
          List.of(
              oneSide("\370\064", "(?<=\\xC0\\x00\\xF8\\x34)" + XL_NEXT),
              tray("\370\046", "(?<=\\xC0[\\x02-\\x10]\\xF8\\x26)" + XL_NEXT)));

  static List<Demand> in(DocumentFormat format) {
    return ALL.getOrDefault(format, List.of());
  }

  boolean isMade(FileWindow bytes, List<PjlSection> sections) throws IOException {
    for (PjlSection section : sections) {
      if (bytes.contains(anchor, command, section.pagesStart(), section.end())) {
        return true;
      }
    }
    return false;
  }

  private static Demand oneSide(String anchor, String rest) {
    return new Demand("DUPLEX", anchor, pattern(anchor, rest), options -> options.withSides(null));
  }

  private static Demand paper(String anchor, String rest) {
    return new Demand(Pjl.PAPER, anchor, pattern(anchor, rest), options -> options.withMedia(null));
  }

  private static Demand tray(String anchor, String rest) {
    return new Demand(Pjl.SOURCE, anchor, pattern(anchor, rest), options -> options.withTray(null));
  }

  private static Pattern pattern(String anchor, String rest) {
    return Pattern.compile(Pattern.quote(anchor) + rest);
  }
}
