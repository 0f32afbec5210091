package dev.platen.drivers.ipp;

import dev.platen.drivers.sending.Names;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Capabilities.Arranging;
import dev.platen.spool.device.Capabilities.SheetBack;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.store.Keywords;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads what a printer can do from its attributes, RFC 8011 §5.4 and PWG 5102.4. */
final class Description {
  /** Not "all": that takes some printers seconds, and trips others. */
  static final List<String> ASKED =
      List.of(
          """
          color-supported document-format-supported marker-levels marker-names marker-types
          media-default media-source-supported media-supported multiple-document-handling-supported
          number-up-supported orientation-requested-supported page-ranges-supported pages-per-minute
          print-color-mode-supported print-scaling-supported printer-is-accepting-jobs
          printer-make-and-model printer-state printer-state-message printer-state-reasons
          printer-supply printer-supply-description pwg-raster-document-resolution-supported
          pwg-raster-document-sheet-back sides-supported urf-supported
          """
              .split("\\s"));

  private static final int LEAST_DPI = 50;
  private static final int MOST_DPI = 4800;

  /** URF's DM1 to DM4. */
  private static final List<SheetBack> URF_BACKS =
      List.of(SheetBack.NORMAL, SheetBack.FLIPPED, SheetBack.ROTATED, SheetBack.MANUAL_TUMBLE);

  private final IppAttributes printer;
  private final List<String> types;
  private final List<String> urf;

  private Description(IppAttributes printer) {
    this.printer = printer;
    this.types =
        printer.keywords("document-format-supported").stream()
            .map(type -> type.split(";", 2)[0].strip())
            .toList();
    // Some printers give the whole list as one value, as it is in DNS-SD.
    this.urf =
        printer.keywords("urf-supported").stream()
            .flatMap(value -> Stream.of(value.split(",")))
            .toList();
  }

  static Report report(IppAttributes printer, Vocabulary words) {
    return new Report(
        Names.shortLine(printer.text("printer-make-and-model")),
        new Description(printer).capabilities(words),
        IppHealth.of(printer));
  }

  private Capabilities capabilities(Vocabulary words) {
    return new Capabilities(
        passesThrough() ? List.of() : formats(),
        color().orElse(null),
        anyOf("sides-supported", "two-sided.*").orElse(null),
        List.copyOf(words.media().keySet()),
        List.copyOf(words.trays().keySet()),
        resolutions(),
        Math.max(0, printer.integer("pages-per-minute").orElse(0)),
        sheetBack().orElse(null),
        passesThrough() ? List.of() : arranges());
  }

  /**
   * A raw queue of CUPS lists every format and layout that its server knows, and applies none of
   * them. It gives itself away by knowing no paper.
   */
  static boolean passesThrough(IppAttributes printer) {
    return new Description(printer).passesThrough();
  }

  private boolean passesThrough() {
    return types.contains("application/vnd.cups-raw") && printer.texts("media-supported").isEmpty();
  }

  /** A printer that lists only octet-stream has not said what it takes. */
  private List<DocumentFormat> formats() {
    List<DocumentFormat> listed =
        Arrays.stream(DocumentFormat.values())
            .filter(format -> types.contains(format.mediaType().toLowerCase(Locale.ROOT)))
            .toList();
    return listed.equals(List.of(DocumentFormat.UNKNOWN)) ? List.of() : listed;
  }

  private Optional<Boolean> color() {
    return printer
        .flag("color-supported")
        .or(() -> anyOf("print-color-mode-supported", "color"))
        .or(() -> anyOf("urf-supported", ".*rgb.*"));
  }

  /** Empty if the printer does not have the attribute. */
  private Optional<Boolean> anyOf(String attribute, String pattern) {
    List<String> keywords = printer.keywords(attribute);
    return keywords.isEmpty()
        ? Optional.empty()
        : Optional.of(keywords.stream().anyMatch(each -> each.matches(pattern)));
  }

  /** Those that suit both raster formats, if there are such. */
  private List<Integer> resolutions() {
    List<Integer> pwg =
        plausible(
            printer.values("pwg-raster-document-resolution-supported").stream()
                .flatMap(value -> value.dotsPerInch().stream()));
    List<Integer> apple =
        plausible(
            urf.stream()
                .filter(each -> each.matches("rs\\d{1,4}(-\\d{1,4}){0,16}"))
                .flatMap(each -> Stream.of(each.substring(2).split("-")))
                .map(Integer::valueOf));
    List<Integer> both = pwg.stream().filter(apple::contains).toList();
    return Stream.of(both, pwg).filter(list -> !list.isEmpty()).findFirst().orElse(apple);
  }

  private static List<Integer> plausible(Stream<Integer> resolutions) {
    return resolutions.filter(dpi -> dpi >= LEAST_DPI && dpi <= MOST_DPI).toList();
  }

  private Optional<SheetBack> sheetBack() {
    Stream<SheetBack> pwg =
        printer.keywords("pwg-raster-document-sheet-back").stream()
            .flatMap(keyword -> Keywords.find(SheetBack.class, keyword).stream());
    Stream<SheetBack> apple =
        urf.stream()
            .filter(each -> each.matches("dm[1-4]"))
            .map(each -> URF_BACKS.get(each.charAt(2) - '1'));
    return Stream.concat(pwg, apple).findFirst();
  }

  /** An option counts only if the printer has every value that a client may ask for. */
  private List<Arranging> arranges() {
    return Arrays.stream(Arranging.values()).filter(this::has).toList();
  }

  private boolean has(Arranging option) {
    return switch (option) {
      case PAGE_RANGES -> printer.flag("page-ranges-supported").orElse(false);
      case NUMBER_UP -> printer.integers("number-up-supported").containsAll(Layout.NUMBERS_UP);
      case SCALING ->
          Arrays.stream(Layout.Scaling.values())
              .map(Keywords::of)
              .allMatch(printer.keywords("print-scaling-supported")::contains);
      case ORIENTATION ->
          printer.integers("orientation-requested-supported").containsAll(List.of(3, 4, 5, 6));
      case UNCOLLATED ->
          printer.keywords("multiple-document-handling-supported").contains(JobTemplate.UNCOLLATED);
    };
  }
}
