package dev.platen.drivers.ipp;

import static java.util.Objects.requireNonNull;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeType;
import com.hp.jipp.model.MediaCol;
import com.hp.jipp.model.Orientation;
import com.hp.jipp.model.PrintQuality;
import com.hp.jipp.model.Types;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Capabilities.Arranging;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.store.Keywords;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kotlin.ranges.IntRange;

/**
 * A job's options as IPP attributes, RFC 8011 §5.2.
 *
 * @param leftOut the attributes for which the printer refused the job
 */
record JobTemplate(
    PrintOptions options, Capabilities printer, Vocabulary words, Set<AttributeType<?>> leftOut) {
  static final String UNCOLLATED = "separate-documents-uncollated-copies";
  private static final String COLLATED = "separate-documents-collated-copies";

  static JobTemplate of(PrintOptions options, Capabilities printer, Vocabulary words) {
    return new JobTemplate(options, printer, words, Set.of());
  }

  /** See {@link Connector#honoured}. */
  static PrintOptions honoured(Capabilities printer, DocumentFormat format, PrintOptions wanted) {
    List<Arranging> arranges = format == DocumentFormat.PDF ? printer.arranges() : List.of();
    boolean hasTray =
        wanted.tray() == null
            || printer.trays().isEmpty()
            || printer.trays().contains(wanted.tray());
    return wanted
        .withSides(wanted.twoSided() && !printer.printsDuplex() ? null : wanted.sides())
        .withTray(hasTray ? wanted.tray() : null)
        .withCollated(wanted.collated() || !arranges.contains(Arranging.UNCOLLATED))
        .withLayout(arrangesAll(wanted.layout(), arranges) ? wanted.layout() : Layout.NONE);
  }

  List<Attribute<?>> attributes() {
    return Stream.of(finish(), paper(), layout())
        .flatMap(List::stream)
        .filter(attribute -> !leftOut.contains(attribute.getType()))
        .toList();
  }

  /** Whether the printer refuses an option without which more would print than was priced. */
  boolean priceDependsOnAnyOf(IppReply refusal) {
    return (!options.layout().ranges().isEmpty() && refusal.lists(Types.pageRanges))
        || (options.layout().numberUp() > 1 && refusal.lists(Types.numberUp));
  }

  JobTemplate without(Predicate<AttributeType<?>> refused) {
    Set<AttributeType<?>> more = new HashSet<>(leftOut);
    attributes().stream().map(Attribute::getType).filter(refused).forEach(more::add);
    return new JobTemplate(options, printer, words, more);
  }

  /** The options that a printer which took the job has taken on. */
  PrintOptions applied(IppReply reply) {
    Predicate<AttributeType<?>> took = type -> !leftOut.contains(type) && !reply.lists(type);
    Layout layout = options.layout();
    return new PrintOptions(
        took.test(Types.copies) ? options.copies() : 1,
        options.collated() || !took.test(Types.multipleDocumentHandling),
        took.test(Types.sides) ? options.sides() : null,
        options.grayscale() && took.test(Types.printColorMode),
        took.test(choosesTray() ? Types.mediaCol : Types.media) ? options.media() : null,
        took.test(Types.mediaCol) ? options.tray() : null,
        took.test(Types.printQuality) ? options.quality() : null,
        new Layout(
            took.test(Types.pageRanges) ? layout.ranges() : List.of(),
            took.test(Types.numberUp) ? layout.numberUp() : 1,
            took.test(Types.printScaling) ? layout.scaling() : Layout.Scaling.AUTO,
            took.test(Types.orientationRequested) ? layout.orientation() : null));
  }

  /**
   * A layout's steps build on each other, so it is not shared out between us and the printer. Nor
   * do printers agree whether ranges count pages before or after n-up: CUPS counts them after.
   */
  private static boolean arrangesAll(Layout layout, List<Arranging> arranges) {
    boolean ranges = !layout.ranges().isEmpty();
    return (!ranges || arranges.contains(Arranging.PAGE_RANGES))
        && (layout.numberUp() == 1 || (!ranges && arranges.contains(Arranging.NUMBER_UP)))
        && (layout.scaling() == Layout.Scaling.AUTO || arranges.contains(Arranging.SCALING))
        && (layout.orientation() == null || arranges.contains(Arranging.ORIENTATION));
  }

  private List<Attribute<?>> finish() {
    List<Attribute<?>> attributes = new ArrayList<>();
    if (options.copies() > 1) {
      attributes.add(Types.copies.of(options.copies()));
      // A printer that can do either may have either as its default.
      if (printer.arranges().contains(Arranging.UNCOLLATED)) {
        attributes.add(
            Types.multipleDocumentHandling.of(options.collated() ? COLLATED : UNCOLLATED));
      }
    }
    if (options.sides() != null) {
      attributes.add(Types.sides.of(options.sides().keyword()));
    }
    if (options.grayscale() && printer.printsColor()) {
      attributes.add(Types.printColorMode.of("monochrome"));
    }
    if (options.quality() != null) {
      attributes.add(
          Types.printQuality.of(
              switch (options.quality()) {
                case DRAFT -> PrintQuality.draft;
                case NORMAL -> PrintQuality.normal;
                case HIGH -> PrintQuality.high;
              }));
    }
    return attributes;
  }

  /** A request has media or media-col, never both. */
  private List<Attribute<?>> paper() {
    PageSize size = options.media();
    if (!choosesTray()) {
      return size == null ? List.of() : List.of(Types.media.of(words.media(size)));
    }
    MediaCol media = new MediaCol();
    media.setMediaSource(words.tray(requireNonNull(options.tray())));
    if (size != null) {
      media.setMediaSize(new MediaCol.MediaSize(size.width(), size.height()));
    }
    return List.of(Types.mediaCol.of(media));
  }

  private boolean choosesTray() {
    return options.tray() != null && !leftOut.contains(Types.mediaCol);
  }

  private List<Attribute<?>> layout() {
    Layout layout = options.layout();
    List<Attribute<?>> attributes = new ArrayList<>();
    if (!layout.ranges().isEmpty()) {
      attributes.add(
          Types.pageRanges.of(
              layout.ranges().stream()
                  .map(each -> new IntRange(each.first(), each.last()))
                  .toList()));
    }
    if (layout.numberUp() > 1) {
      attributes.add(Types.numberUp.of(layout.numberUp()));
    }
    if (layout.scaling() != Layout.Scaling.AUTO) {
      attributes.add(Types.printScaling.of(Keywords.of(layout.scaling())));
    }
    if (layout.orientation() != null) {
      attributes.add(
          Types.orientationRequested.of(
              switch (layout.orientation()) {
                case PORTRAIT -> Orientation.portrait;
                case LANDSCAPE -> Orientation.landscape;
                case REVERSE_LANDSCAPE -> Orientation.reverseLandscape;
                case REVERSE_PORTRAIT -> Orientation.reversePortrait;
              }));
    }
    return attributes;
  }
}
