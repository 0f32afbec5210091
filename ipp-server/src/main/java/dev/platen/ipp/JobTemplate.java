package dev.platen.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Attributes;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.spool.job.Ticket;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.spool.pipeline.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads how a client wants a job printed, and notes what cannot be done, RFC 8011 §4.1.7. */
final class JobTemplate {
  static final String COLLATED = "separate-documents-collated-copies";

  private final IppRequest request;
  private final List<Attribute<?>> unsupported = new ArrayList<>();
  private int copies = 1;
  private int priority = Ticket.DEFAULT_PRIORITY;
  private boolean hold;
  private boolean grayscale;
  private @Nullable Sides sides;
  private @Nullable PageSize media;

  JobTemplate(IppRequest request) {
    this.request = request;
    request.group(Tag.jobAttributes).all().forEach(this::read);
    // CUPS's clients put this one among the operation attributes.
    request.operation().find("job-hold-until").ifPresent(this::read);
    if (!unsupported.isEmpty()
        && request.operation().flag("ipp-attribute-fidelity").orElse(false)) {
      throw new IppException(
          Status.clientErrorAttributesOrValuesNotSupported,
          "This queue cannot honour %s as asked; change it and print again."
              .formatted(unsupported.get(0).getName()),
          unsupported);
    }
  }

  Submission submission() {
    Given operation = request.operation();
    String name =
        operation.string("job-name").or(() -> operation.string("document-name")).orElse("");
    Ticket ticket =
        new Ticket(
            name,
            request.origin(),
            new PrintOptions(copies, sides, grayscale, media),
            priority,
            hold);
    return new Submission(request.queue(), request.actor().name(), ticket);
  }

  List<Attribute<?>> unsupported() {
    return unsupported;
  }

  private void read(Attribute<?> attribute) {
    if (attribute.isEmpty()) {
      return;
    }
    Given given = new Given(List.of(attribute));
    String name = attribute.getName();
    Optional<Boolean> honoured;
    try {
      honoured = honour(name, given);
    } catch (IppException wrongType) {
      honoured = Optional.of(false);
    }
    if (honoured.isEmpty()) {
      unsupported.add(Attributes.unsupported(name));
    } else if (!honoured.get()) {
      unsupported.add(attribute);
    }
  }

  /** Whether the value can be honoured; empty if the attribute itself is not supported. */
  private Optional<Boolean> honour(String name, Given given) {
    return switch (name) {
      case "copies" ->
          take(
              given.integer(name).filter(n -> n >= 1 && n <= PrintOptions.MOST_COPIES),
              n -> copies = n);
      case "job-priority" ->
          take(given.integer(name).filter(n -> n >= 1 && n <= 100), n -> priority = n);
      case "job-hold-until" -> given.string(name).map(this::holdUntil);
      case "sides" -> take(given.string(name).flatMap(Sides::ofKeyword), value -> sides = value);
      case "media" -> take(given.string(name).flatMap(PageSize::named), size -> media = size);
      case "print-color-mode" ->
          take(
              given.string(name).filter(List.of("auto", "color", "monochrome")::contains),
              mode -> grayscale = mode.equals("monochrome"));
      case "number-up" -> given.integer(name).map(n -> n == 1);
      case "finishings" -> Optional.of(given.integers(name).stream().allMatch(n -> n == 3));
      case "job-sheets" -> Optional.of(given.strings(name).stream().allMatch("none"::equals));
      case "multiple-document-handling" -> given.string(name).map(COLLATED::equals);
      default -> Optional.empty();
    };
  }

  /**
   * A time of day that we do not know still holds the job: printing it at once cannot be undone.
   */
  private boolean holdUntil(String when) {
    hold = !when.equals("no-hold");
    return !hold || when.equals("indefinite");
  }

  private static <T> Optional<Boolean> take(Optional<T> value, Consumer<T> use) {
    value.ifPresent(use);
    return Optional.of(value.isPresent());
  }
}
