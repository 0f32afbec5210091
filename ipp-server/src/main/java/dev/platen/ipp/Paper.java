package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.collection;
import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.set;

import com.hp.jipp.encoding.Attribute;
import dev.platen.ipp.wire.Given;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A queue's paper, as IPP offers it and as clients choose it.
 *
 * <p>iOS offers the wrong sizes unless each ready size has a source of its own. We seldom know what
 * is in which tray, so each size gets a made-up source. Choosing one chooses its size, and is never
 * passed on to a printer as a tray.
 */
record Paper(Capabilities can) {
  private static final String AUTO = "auto";
  private static final String TYPE = "stationery";
  private static final List<String> EDGES = List.of("bottom", "left", "right", "top");

  /** A sixth of an inch, which office printers can reach. */
  private static final int MARGIN = 423;

  List<Attribute<?>> template() {
    return List.of(
        one("media-default", can.media().get(0).pwgName()),
        set("media-supported", names()),
        one("media-col-default", column(can.media().get(0), AUTO)),
        set(
            "media-col-supported",
            Stream.concat(
                    Stream.of("media-size", "media-size-name", "media-source", "media-type"),
                    EDGES.stream().map(Paper::margin))
                .toList()));
  }

  List<Attribute<?>> description() {
    List<Attribute<?>> all = new ArrayList<>();
    all.add(set("media-ready", names()));
    all.add(
        set(
            "media-col-ready",
            IntStream.range(0, can.media().size())
                .mapToObj(i -> column(can.media().get(i), madeUpSources().get(i)))
                .toList()));
    all.add(set("media-size-supported", can.media().stream().map(Paper::dimensions).toList()));
    all.add(
        set(
            "media-source-supported",
            Stream.of(List.of(AUTO), can.trays(), madeUpSources())
                .flatMap(List::stream)
                .distinct()
                .toList()));
    all.add(one("media-type-supported", TYPE));
    EDGES.forEach(edge -> all.add(one(margin(edge) + "-supported", MARGIN)));
    return all;
  }

  Attribute<?> database() {
    return set("media-col-database", can.media().stream().map(size -> column(size, AUTO)).toList());
  }

  /** {@code media} may list a size, a source and a type, as in {@code lp -o media=A4,tray-2}. */
  Optional<PrintOptions> choose(PrintOptions options, List<String> media) {
    Optional<PrintOptions> chosen = Optional.of(options);
    for (String word : String.join(",", media).toLowerCase(Locale.ROOT).split(",", -1)) {
      chosen =
          chosen.flatMap(
              now ->
                  named(word)
                      .map(now::withMedia)
                      .or(() -> word.equals(TYPE) ? Optional.of(now) : source(now, word)));
    }
    return chosen;
  }

  /** Margins and the type are the client's own business: they change nothing that we send. */
  Optional<PrintOptions> choose(PrintOptions options, Given column) {
    Optional<PrintOptions> chosen = source(options, column.string("media-source").orElse(AUTO));
    Optional<Given> size = column.collection("media-size");
    Optional<String> name = column.string("media-size-name");
    if (size.isEmpty() && name.isEmpty()) {
      return chosen;
    }
    return chosen.flatMap(
        now ->
            size.flatMap(this::measured).or(() -> name.flatMap(this::named)).map(now::withMedia));
  }

  Optional<PrintOptions> source(PrintOptions options, String source) {
    int madeUp = madeUpSources().indexOf(source);
    if (madeUp >= 0) {
      return Optional.of(
          options.media() == null ? options.withMedia(can.media().get(madeUp)) : options);
    }
    return source.equals(AUTO)
        ? Optional.of(options)
        : Optional.of(source).filter(can.trays()::contains).map(options::withTray);
  }

  private Optional<PageSize> named(String name) {
    return PageSize.called(name).filter(can.media()::contains);
  }

  private Optional<PageSize> measured(Given size) {
    double points = 72.0 / 2540;
    return size.integer("x-dimension")
        .flatMap(
            x -> size.integer("y-dimension").map(y -> PageSize.ofPoints(x * points, y * points)))
        .filter(can.media()::contains);
  }

  private List<String> names() {
    return can.media().stream().map(PageSize::pwgName).toList();
  }

  private List<String> madeUpSources() {
    String prefix = can.trays().isEmpty() ? "tray-" : "paper-";
    return IntStream.rangeClosed(1, can.media().size()).mapToObj(n -> prefix + n).toList();
  }

  private static Object column(PageSize size, String source) {
    List<Attribute<?>> members =
        new ArrayList<>(
            List.of(one("media-size", dimensions(size)), one("media-size-name", size.pwgName())));
    EDGES.forEach(edge -> members.add(one(margin(edge), MARGIN)));
    members.add(one("media-source", source));
    members.add(one("media-type", TYPE));
    return collection(members.toArray(Attribute<?>[]::new));
  }

  private static Object dimensions(PageSize size) {
    return collection(one("x-dimension", size.width()), one("y-dimension", size.height()));
  }

  private static String margin(String edge) {
    return "media-" + edge + "-margin";
  }
}
