package dev.platen.spool.device;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.store.Keywords;
import dev.platen.spool.store.Tokens;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a printer or a queue can do, as far as anyone has said. An empty list, a null and a zero all
 * mean "not known", so that one statement can be laid over another.
 *
 * @param media the first is the default
 * @param trays IPP {@code media-source} keywords
 * @param resolutions in dots per inch, for raster formats
 * @param sheetBack how raster data for the back of a sheet must be turned
 * @param arranges the layout options that the printer applies to a PDF by itself
 */
public record Capabilities(
    List<DocumentFormat> formats,
    @Nullable Boolean color,
    @Nullable Boolean duplex,
    List<PageSize> media,
    List<String> trays,
    List<Integer> resolutions,
    int pagesPerMinute,
    @Nullable SheetBack sheetBack,
    List<Arranging> arranges) {
  private static final Pattern KEYWORD = Pattern.compile("[a-z][a-z0-9._-]{0,62}");

  public static final Capabilities UNKNOWN =
      new Capabilities(List.of(), null, null, List.of(), List.of(), List.of(), 0, null, List.of());

  /** {@code pwg-raster-document-sheet-back}, PWG 5102.4 §5.2. */
  public enum SheetBack {
    NORMAL,
    FLIPPED,
    ROTATED,
    MANUAL_TUMBLE
  }

  /** Options that change what lands on each side. */
  public enum Arranging {
    PAGE_RANGES,
    NUMBER_UP,
    SCALING,
    ORIENTATION,
    UNCOLLATED
  }

  public Capabilities {
    formats = distinct(formats);
    media = distinct(media);
    trays = distinct(trays).stream().map(Capabilities::tray).toList();
    resolutions = resolutions.stream().distinct().sorted().toList();
    arranges = distinct(arranges);
  }

  /**
   * Checks a tray's name. Clients discard a whole printer over one illegal keyword, and Windows
   * hangs on one of digits.
   */
  public static String tray(String name) {
    if (!KEYWORD.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "\"%s\" cannot name a tray; use small letters, digits and hyphens, such as tray-1."
              .formatted(name));
    }
    return name;
  }

  /** What this says, and where it says nothing, what {@code other} does. */
  public Capabilities orElse(Capabilities other) {
    return new Capabilities(
        either(formats, other.formats),
        color != null ? color : other.color,
        duplex != null ? duplex : other.duplex,
        either(media, other.media),
        either(trays, other.trays),
        either(resolutions, other.resolutions),
        pagesPerMinute > 0 ? pagesPerMinute : other.pagesPerMinute,
        sheetBack != null ? sheetBack : other.sheetBack,
        either(arranges, other.arranges));
  }

  /** True unless it is known not to. */
  public boolean printsColor() {
    return color == null || color;
  }

  /** True unless it is known not to. */
  public boolean printsDuplex() {
    return duplex == null || duplex;
  }

  /** True unless it is known not to. */
  public boolean takes(DocumentFormat format) {
    return formats.isEmpty() || formats.contains(format);
  }

  public Tokens tokens() {
    return new Tokens()
        .addAll("format", formats.stream().map(DocumentFormat::keyword).toList())
        .add("color", color)
        .add("duplex", duplex)
        .addAll("media", media.stream().map(PageSize::pwgName).toList())
        .addAll("tray", trays)
        .addAll("dpi", resolutions)
        .add("ppm", pagesPerMinute)
        .add("sheet-back", sheetBack)
        .addAll("arranges", arranges);
  }

  public static Capabilities of(Tokens stored) {
    return new Capabilities(
        stored.all("format").stream().map(DocumentFormat::ofKeyword).toList(),
        stored.flag("color").orElse(null),
        stored.flag("duplex").orElse(null),
        stored.all("media").stream().flatMap(name -> PageSize.named(name).stream()).toList(),
        stored.all("tray"),
        stored.all("dpi").stream().map(Integer::valueOf).toList(),
        stored.integer("ppm").orElse(0),
        stored.constant("sheet-back", SheetBack.class).orElse(null),
        stored.all("arranges").stream()
            .map(each -> Keywords.parse(Arranging.class, each))
            .toList());
  }

  private static <T> List<T> distinct(List<T> values) {
    return values.stream().distinct().toList();
  }

  private static <T> List<T> either(List<T> first, List<T> second) {
    return first.isEmpty() ? second : first;
  }
}
