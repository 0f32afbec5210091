package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.capped;
import static dev.platen.ipp.wire.Values.dateTime;
import static dev.platen.ipp.wire.Values.enumeration;
import static dev.platen.ipp.wire.Values.mediaType;
import static dev.platen.ipp.wire.Values.name;
import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.range;
import static dev.platen.ipp.wire.Values.seconds;
import static dev.platen.ipp.wire.Values.set;
import static dev.platen.ipp.wire.Values.tagged;
import static dev.platen.ipp.wire.Values.text;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.Tag;
import dev.platen.ipp.wire.Compression;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.job.Ticket;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Text;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import reactor.core.publisher.Mono;

/** Describes queues as IPP printers. What changes only with the site is encoded once and kept. */
final class PrinterAttributes {
  private static final String DESCRIPTION = "printer-description";
  private static final String TEMPLATE = "job-template";

  private record Key(Queue queue, Addresses addresses) {}

  @SuppressWarnings("ArrayRecordComponent")
  private record Encoded(String name, String group, byte[] bytes) {}

  private final Spool spool;
  private final Collection<Integer> operations;
  private final Cache<Key, List<Encoded>> settled = Caffeine.newBuilder().maximumSize(500).build();

  PrinterAttributes(Spool spool, Collection<Integer> operations) {
    this.spool = spool;
    this.operations = operations;
  }

  /** One printer attributes group. */
  Mono<byte[]> encode(Queue queue, Addresses addresses, Selection selection) {
    return spool
        .status(queue)
        .map(
            status -> {
              ByteArrayOutputStream group = new ByteArrayOutputStream();
              group.writeBytes(
                  Values.encode(
                      Tag.printerAttributes,
                      state(status).stream()
                          .filter(each -> selection.wants(each.getName(), DESCRIPTION))
                          .toList()));
              for (Encoded attribute :
                  settled.get(new Key(queue, addresses), this::encodeSettled)) {
                if (selection.wants(attribute.name(), attribute.group())) {
                  group.writeBytes(attribute.bytes());
                }
              }
              return group.toByteArray();
            });
  }

  private List<Encoded> encodeSettled(Key key) {
    List<Encoded> all = new ArrayList<>();
    description(key.queue(), key.addresses())
        .forEach(each -> all.add(new Encoded(each.getName(), DESCRIPTION, Values.encode(each))));
    template().forEach(each -> all.add(new Encoded(each.getName(), TEMPLATE, Values.encode(each))));
    return all;
  }

  /**
   * A queue whose printers are away is still processing: CUPS's clients stop sending to a stopped
   * one.
   */
  private static List<Attribute<?>> state(QueueStatus status) {
    Instant now = Instant.now();
    String obstacle = status.obstacle();
    return List.of(
        one("printer-state", enumeration(status.printing() ? 4 : 3)),
        one("printer-state-reasons", obstacle == null ? "none" : "connecting-to-device"),
        one("printer-state-message", text(obstacle == null ? "" : Text.line(obstacle, 1023))),
        one("printer-is-accepting-jobs", true),
        one("queued-job-count", capped(status.openJobs())),
        one("printer-up-time", seconds(now)),
        one("printer-current-time", dateTime(now)));
  }

  private List<Attribute<?>> description(Queue queue, Addresses addresses) {
    String info = queue.settings().listing().description();
    return List.of(
        one("printer-uri-supported", addresses.queue(queue)),
        one("uri-security-supported", "none"),
        one("uri-authentication-supported", "requesting-user-name"),
        one("printer-name", name(queue.name())),
        one("printer-uuid", URI.create("urn:uuid:" + queue.uuid())),
        one("printer-info", text(info.isEmpty() ? queue.name() : info)),
        one("printer-location", text(queue.settings().listing().location())),
        one("printer-make-and-model", text("Platen Queue")),
        one("printer-more-info", addresses.home()),
        set("ipp-versions-supported", "1.0", "1.1"),
        set("operations-supported", operations.stream().map(Values::enumeration).toList()),
        one("charset-configured", tagged(Tag.charset, "utf-8")),
        set("charset-supported", tagged(Tag.charset, "utf-8"), tagged(Tag.charset, "us-ascii")),
        one("natural-language-configured", tagged(Tag.naturalLanguage, "en")),
        one("generated-natural-language-supported", tagged(Tag.naturalLanguage, "en")),
        one("document-format-default", mediaType(DocumentFormat.UNKNOWN.mediaType())),
        set(
            "document-format-supported",
            Arrays.stream(DocumentFormat.values())
                .map(each -> mediaType(each.mediaType()))
                .toList()),
        set(
            "compression-supported",
            Arrays.stream(Compression.values()).map(Compression::keyword).toList()),
        one("pdl-override-supported", "attempted"),
        one("color-supported", true),
        one("job-k-octets-supported", range(0, capped(spool.limits().jobBytes() / 1024))),
        one("multiple-document-jobs-supported", true),
        one("multiple-operation-time-out", capped(spool.limits().nextDocument().toSeconds())),
        one("multiple-operation-time-out-action", "hold-job"),
        set("which-jobs-supported", GetJobs.whichJobs()));
  }

  private static List<Attribute<?>> template() {
    return List.of(
        one("copies-default", 1),
        one("copies-supported", range(1, PrintOptions.MOST_COPIES)),
        one("finishings-default", enumeration(3)),
        one("finishings-supported", enumeration(3)),
        one("job-hold-until-default", "no-hold"),
        set("job-hold-until-supported", "no-hold", "indefinite"),
        one("job-priority-default", Ticket.DEFAULT_PRIORITY),
        one("job-priority-supported", 100),
        one("job-sheets-default", "none"),
        one("job-sheets-supported", "none"),
        one("media-default", null),
        set("media-supported", PageSize.A4.pwgName(), PageSize.LETTER.pwgName()),
        one("multiple-document-handling-default", JobTemplate.COLLATED),
        one("multiple-document-handling-supported", JobTemplate.COLLATED),
        one("number-up-default", 1),
        one("number-up-supported", 1),
        one("print-color-mode-default", "auto"),
        set("print-color-mode-supported", "auto", "color", "monochrome"),
        one("sides-default", Sides.ONE_SIDED.keyword()),
        set("sides-supported", Arrays.stream(Sides.values()).map(Sides::keyword).toList()));
  }
}
