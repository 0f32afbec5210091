package dev.platen.sitefile;

import static java.util.stream.Collectors.joining;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Capabilities.SheetBack;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.yaml.Fields;
import dev.platen.yaml.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The keys that say what a printer or a queue can do. */
final class CapabilityKeys {
  private static final List<DocumentFormat> FORMATS =
      Arrays.stream(DocumentFormat.values())
          .filter(each -> each != DocumentFormat.UNKNOWN)
          .toList();

  private CapabilityKeys() {}

  static Capabilities ofQueue(Fields keys) {
    return read(keys, List.of(), List.of(), 0, Optional.empty());
  }

  static Capabilities ofPrinter(Fields keys) {
    return read(
        keys,
        Words.list(
            keys.get("trays"),
            text -> Capabilities.tray(text.toLowerCase(Locale.ROOT).replaceAll("[ _]", "-"))),
        Words.list(keys.get("resolutions"), text -> Words.number(text, "dpi", 72, 2400)),
        keys.get("pages-per-minute")
            .flatMap(value -> value.as(text -> Words.number(text, "ppm", 1, 1_000_000)))
            .orElse(0),
        Words.choice(keys.get("sheet-back"), SheetBack.class));
  }

  private static Capabilities read(
      Fields keys,
      List<String> trays,
      List<Integer> resolutions,
      int speed,
      Optional<SheetBack> sheetBack) {
    return new Capabilities(
        Words.list(keys.get("formats"), CapabilityKeys::format),
        keys.get("color").flatMap(Value::flag).orElse(null),
        keys.get("duplex").flatMap(Value::flag).orElse(null),
        Words.list(keys.get("media"), CapabilityKeys::size),
        trays,
        resolutions,
        speed,
        sheetBack.orElse(null),
        List.of());
  }

  /** By its keyword, its media type or its file name extension. */
  private static DocumentFormat format(String text) {
    return FORMATS.stream()
        .filter(
            each ->
                Stream.of(each.keyword(), each.mediaType(), each.extension())
                    .anyMatch(name -> plain(name).equals(plain(text))))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"%s\" is not a format; use %s."
                        .formatted(
                            text,
                            FORMATS.stream().map(DocumentFormat::keyword).collect(joining(", ")))));
  }

  private static PageSize size(String text) {
    return PageSize.called(text.toLowerCase(Locale.ROOT))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"%s\" is not a paper size; use a name such as a4 or letter, or a PWG name such as om_label_62x100mm."
                        .formatted(text)));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
  }
}
