package dev.platen.drivers.provider;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.site.Text;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * One object of {@code lookup_printers}. Any field may be missing or of the wrong type.
 *
 * @param json all of it, since the provider gets it back with each job
 * @param sides the values of {@code side_supported}
 * @param qualities the values of {@code quality_supported}
 * @param mostCopies how many copies it makes of one job
 */
record Dest(
    ListedPrinter listed,
    String json,
    Report report,
    List<Integer> sides,
    List<Integer> qualities,
    int mostCopies) {
  static final int MONO_BITS = 8;
  static final int COLOR_BITS = 24;
  private static final int ID_BYTES = 600;

  /** A failure's message is a clause that follows "it". */
  static Dest of(JsonNode printer) throws IOException {
    String id =
        first(printer, "uuid", "resource", "name")
            .orElseThrow(() -> new IOException("listed a printer with no name, uuid or resource"));
    List<Integer> sides = numbers(printer.path("side_supported"));
    return new Dest(
        new ListedPrinter(
            id,
            Text.line(first(printer, "name", "info").orElse(id)),
            Text.line(first(printer, "info", "name").orElse("")),
            Text.line(first(printer, "note").orElse(""))),
        printer.toString(),
        new Report(
            Text.line(first(printer, "make-and-model").orElse("")),
            capabilities(printer, sides),
            StateReasons.health(printer.path("state").asInt(), printer.path("reasons").asInt())),
        sides,
        numbers(printer.path("quality_supported")),
        Math.max(1, printer.path("copy").asInt()));
  }

  /** For printers that share a uuid, as copies of one example do. */
  Dest toldApartByName() {
    ListedPrinter apart =
        new ListedPrinter(
            listed.id() + "/" + listed.name(), listed.name(), listed.info(), listed.note());
    return new Dest(apart, json, report, sides, qualities, mostCopies);
  }

  /** The size of one of {@code media}, which is an object or just a name. */
  static Optional<PageSize> size(JsonNode medium) {
    int width = medium.path("width").asInt();
    int height = medium.path("height").asInt();
    return PageSize.named(name(medium))
        .or(
            () ->
                width > 0 && height > 0
                    ? Optional.of(PageSize.ofPoints(points(width), points(height)))
                    : Optional.empty());
  }

  static double points(int hundredthsOfMillimetres) {
    return hundredthsOfMillimetres * 72.0 / 2540;
  }

  static Stream<JsonNode> items(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  private static Capabilities capabilities(JsonNode printer, List<Integer> sides) {
    int bits = printer.path("bpp").asInt();
    return new Capabilities(
        formats(printer),
        bits > 0 ? Boolean.valueOf(bits > MONO_BITS) : null,
        sides.isEmpty() ? null : Boolean.valueOf(sides.contains(1) || sides.contains(2)),
        media(printer),
        List.of(),
        List.of(),
        0,
        null,
        List.of());
  }

  private static List<DocumentFormat> formats(JsonNode printer) {
    return Stream.concat(
            Stream.of(printer.path("document_format_default")),
            items(printer.path("document_format_supported")))
        .map(JsonNode::asText)
        .flatMap(
            type ->
                Stream.of(DocumentFormat.values())
                    .filter(format -> format.mediaType().equalsIgnoreCase(type)))
        .filter(format -> format != DocumentFormat.UNKNOWN)
        .toList();
  }

  /** The default comes first. */
  private static List<PageSize> media(JsonNode printer) {
    JsonNode usual = printer.path("media_default");
    return Stream.of(
            items(printer.path("media")).filter(medium -> name(medium).equals(name(usual))),
            Stream.of(usual),
            items(printer.path("media_ready")),
            items(printer.path("media")))
        .flatMap(media -> media.flatMap(medium -> size(medium).stream()))
        .toList();
  }

  private static String name(JsonNode medium) {
    return medium.isObject() ? medium.path("name").asText() : medium.asText();
  }

  private static List<Integer> numbers(JsonNode array) {
    return items(array).map(JsonNode::asInt).distinct().toList();
  }

  private static Optional<String> first(JsonNode printer, String... keys) {
    return Stream.of(keys)
        .map(key -> Text.line(printer.path(key).asText(""), ID_BYTES))
        .filter(text -> !text.isEmpty())
        .findFirst();
  }
}
