package dev.platen.ipp;

import static dev.platen.ipp.TemplateOffer.COLLATED;
import static dev.platen.ipp.TemplateOffer.UNCOLLATED;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Attributes;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Values;
import dev.platen.profile.QueueProfile;
import dev.platen.spool.job.Ticket;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Orientation;
import dev.platen.spool.pages.Layout.Scaling;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import dev.platen.spool.site.Queue;
import dev.platen.spool.store.Keywords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Lays a client's job attributes over a ticket, and notes those that cannot be honoured, RFC 8011
 * §4.1.7.
 */
final class JobTemplate {
  private final TemplateOffer offer;
  private final Paper paper;
  private final List<Attribute<?>> unsupported = new ArrayList<>();
  private Ticket ticket;

  JobTemplate(Queue queue, Ticket before, List<Attribute<?>> attributes) {
    offer = new TemplateOffer(new QueueProfile(queue).capabilities());
    paper = new Paper(offer.can());
    ticket = before;
    attributes.stream().filter(attribute -> !attribute.isEmpty()).forEach(this::read);
  }

  Ticket ticket() {
    return ticket;
  }

  List<Attribute<?>> unsupported() {
    return unsupported;
  }

  private void read(Attribute<?> attribute) {
    String name = attribute.getName();
    try {
      change(name, new Given(List.of(attribute)))
          .ifPresentOrElse(
              changed -> ticket = changed,
              () ->
                  unsupported.add(
                      TemplateOffer.SETTABLE.contains(name)
                          ? attribute
                          : Attributes.unsupported(name)));
    } catch (IppException | IllegalArgumentException wrongTypeOrOutOfRange) {
      unsupported.add(attribute);
    }
  }

  /** Empty if it cannot be honoured. */
  private Optional<Ticket> change(String name, Given given) {
    return switch (name) {
      case "job-name" -> given.string(name).map(ticket::withName);
      case "job-priority" -> given.integer(name).map(ticket::withPriority);
      case "job-account-id" -> given.string(name).map(ticket::withAccountCode);
      case "job-hold-until" -> given.string(name).flatMap(this::holdUntil);
      default -> options(name, given, ticket.options()).map(ticket::withOptions);
    };
  }

  /** A time that we do not know still holds the job: printing it at once could not be undone. */
  private Optional<Ticket> holdUntil(String when) {
    ticket = ticket.withHold(!when.equals("no-hold"));
    return Optional.of(ticket).filter(held -> when.equals("no-hold") || when.equals("indefinite"));
  }

  /** Also knows the older names that lp and macOS send. */
  private Optional<PrintOptions> options(String name, Given given, PrintOptions now) {
    return switch (name) {
      case "copies" -> given.integer(name).map(now::withCopies);
      case "multiple-document-handling" ->
          given
              .string(name)
              .filter(List.of(COLLATED, UNCOLLATED)::contains)
              .map(how -> now.withCollated(how.equals(COLLATED)));
      case "collate", "Collate" -> given.flag(name).map(now::withCollated);
      case "sides" ->
          given
              .string(name)
              .flatMap(Sides::ofKeyword)
              .filter(offer.sides()::contains)
              .map(now::withSides);
      case "print-color-mode", "output-mode" ->
          given
              .string(name)
              .filter(offer.colorModes()::contains)
              .map(mode -> now.withGrayscale(mode.equals("monochrome")));
      case "ColorModel" ->
          given.string(name).filter("Gray"::equalsIgnoreCase).map(gray -> now.withGrayscale(true));
      case "print-quality" ->
          given
              .integer(name)
              .flatMap(code -> Values.constant(Quality.values(), code))
              .map(now::withQuality);
      case "media" -> paper.choose(now, given.strings(name));
      case "media-col" -> given.collection(name).flatMap(column -> paper.choose(now, column));
      case "media-source" -> given.string(name).flatMap(source -> paper.source(now, source));
      default ->
          changesNothing(name, given)
              ? Optional.of(now)
              : layout(name, given, now.layout()).map(now::withLayout);
    };
  }

  private static Optional<Layout> layout(String name, Given given, Layout now) {
    return switch (name) {
      case "page-ranges" ->
          Optional.of(
              now.withRanges(
                  given.ranges(name).stream()
                      .map(range -> new Layout.Range(range.getFirst(), range.getLast()))
                      .toList()));
      case "number-up" -> given.integer(name).map(now::withNumberUp);
      case "print-scaling" ->
          given
              .string(name)
              .flatMap(how -> Keywords.find(Scaling.class, how))
              .map(now::withScaling);
      case "fit-to-page" -> given.flag(name).map(fit -> fit ? now.withScaling(Scaling.FIT) : now);
      case "orientation-requested" ->
          given
              .integer(name)
              .flatMap(code -> Values.constant(Orientation.values(), code))
              .map(now::withOrientation);
      case "landscape" ->
          given.flag(name).map(turned -> turned ? now.withOrientation(Orientation.LANDSCAPE) : now);
      default -> Optional.empty();
    };
  }

  /** Values that ask for what happens anyway, or that tell how the client made its raster. */
  private boolean changesNothing(String name, Given given) {
    return switch (name) {
      case "finishings" ->
          given.integers(name).stream().allMatch(code -> code == TemplateOffer.NO_FINISHING);
      case "job-sheets" -> given.strings(name).stream().allMatch("none"::equals);
      case "output-bin", "print-content-optimize", "print-rendering-intent" ->
          given.strings(name).equals(List.of("auto"));
      case "printer-resolution" -> offer.resolutions().containsAll(given.all().get(0));
      default -> false;
    };
  }
}
