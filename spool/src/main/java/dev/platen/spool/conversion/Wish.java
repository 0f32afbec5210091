package dev.platen.spool.conversion;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.Imposition;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Orientation;
import dev.platen.spool.pages.Layout.Scaling;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A document and what its owner wants of it. Clients send many options that would change nothing;
 * those must not cause a conversion, or count as a shortfall when a printer leaves them out.
 */
public record Wish(Analysis document, PrintOptions options) {
  private static final Set<DocumentFormat> RENDERED =
      EnumSet.of(DocumentFormat.PWG_RASTER, DocumentFormat.URF, DocumentFormat.PCLM);

  /** Drops the layout options that would change nothing. */
  static Wish of(Analysis document, PrintOptions asked) {
    Wish wish = new Wish(document, asked);
    Layout layout = asked.layout();
    if (wish.count()
        .filter(PageCount::exact)
        .filter(count -> selected(count, asked.layout()) == count.pages())
        .isPresent()) {
      layout = layout.withRanges(List.of());
    }
    // A client that sends raster has turned and scaled the pages already.
    if (wish.rendered() || layout.orientation() == Orientation.PORTRAIT) {
      layout = layout.withOrientation(null);
    }
    if (wish.rendered() || layout.scaling() == Scaling.AUTO_FIT) {
      layout = layout.withScaling(Scaling.AUTO);
    }
    Wish pared = new Wish(document, asked.withLayout(layout));
    boolean oneSheet =
        pared.sides().filter(count -> count.pages() <= (asked.twoSided() ? 2 : 1)).isPresent();
    return new Wish(
        document, pared.options.withCollated(asked.collated() || asked.copies() == 1 || oneSheet));
  }

  /** What is missing if no more than {@code applied} is applied to the document as it is. */
  public Set<Shortfall> missingFrom(PrintOptions applied) {
    Set<Shortfall> missing = EnumSet.noneOf(Shortfall.class);
    if (!arranges(applied.layout())) {
      missing.add(Shortfall.LAYOUT);
    }
    if (options.grayscale() && !applied.grayscale() && mayHaveColor()) {
      missing.add(Shortfall.GRAYSCALE);
    }
    if (options.twoSided()
        && !applied.twoSided()
        && count().filter(count -> count.duplex() || count.pages() == 1).isEmpty()) {
      missing.add(Shortfall.TWO_SIDED);
    }
    if (options.media() != null
        && !options.media().equals(applied.media())
        && sizes().stream().anyMatch(size -> !size.equals(options.media()))) {
      missing.add(Shortfall.PAPER);
    }
    if (options.tray() != null && !options.tray().equals(applied.tray())) {
      missing.add(Shortfall.TRAY);
    }
    if (!options.collated() && applied.collated()) {
      missing.add(Shortfall.UNCOLLATED);
    }
    return missing;
  }

  Optional<PageCount> count() {
    return document instanceof Analysis.Counted counted
        ? Optional.of(counted.count())
        : Optional.empty();
  }

  /** The count once the layout is applied. */
  Optional<PageCount> sides() {
    return count().map(count -> Imposition.of(count, options.layout()));
  }

  boolean rendered() {
    return RENDERED.contains(document.format());
  }

  boolean wantsColor() {
    return !options.grayscale() && sides().filter(count -> count.colorPages() > 0).isPresent();
  }

  /** The sizes that its pages state. */
  List<PageSize> sizes() {
    return count().stream()
        .flatMap(count -> count.runs().stream())
        .map(PageRun::size)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private boolean mayHaveColor() {
    return count().filter(count -> count.colorPages() == 0).isEmpty();
  }

  /** Not scaling is what a printer does when it is told nothing. */
  private boolean arranges(Layout applied) {
    Layout wanted = options.layout();
    return wanted.equals(applied)
        || (wanted.scaling() == Scaling.NONE && wanted.withScaling(Scaling.AUTO).equals(applied));
  }

  private static int selected(PageCount count, Layout layout) {
    return Imposition.of(count, layout.withNumberUp(1)).pages();
  }
}
