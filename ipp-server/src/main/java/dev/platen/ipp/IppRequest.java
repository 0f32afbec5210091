package dev.platen.ipp;

import static dev.platen.ipp.wire.IppException.badRequest;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.AttributeGroup;
import com.hp.jipp.encoding.DelimiterTag;
import com.hp.jipp.encoding.IppPacket;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.RequestBody;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.UserName;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request whose attributes have arrived. It is routed by its printer-uri or job-uri, since CUPS's
 * clients post to paths such as {@code /} and {@code /jobs/} whatever they mean.
 *
 * @param origin the client's network address
 */
record IppRequest(
    IppPacket packet, RequestBody body, Catalog catalog, Addresses addresses, String origin) {
  private static final Pattern QUEUE_PATH =
      Pattern.compile("/(?:ipp/print|printers|classes)/([^/]+)/?");
  private static final Pattern JOB_PATH =
      Pattern.compile("/(?:jobs|(?:ipp/print|printers)/[^/]+)/(\\d{1,9})");

  /** What RFC 8011 §4.1.4 asks of every request. */
  void requireWellFormed() {
    if (packet.getRequestId() <= 0) {
      throw badRequest("The request-id must be 1 or more.");
    }
    List<AttributeGroup> groups = packet.getAttributeGroups();
    List<String> first =
        groups.isEmpty() || !groups.get(0).getTag().equals(Tag.operationAttributes)
            ? List.of()
            : groups.get(0).stream().limit(2).map(Attribute::getName).toList();
    if (!first.equals(List.of("attributes-charset", "attributes-natural-language"))) {
      throw badRequest(
          "A request must start with attributes-charset and then attributes-natural-language.");
    }
    if (groups(Tag.operationAttributes).size() > 1 || groups(Tag.jobAttributes).size() > 1) {
      throw badRequest(
          "A request has one group of operation attributes, and at most one of job attributes.");
    }
    String charset = operation().string("attributes-charset").orElse("");
    if (!charset.equalsIgnoreCase("utf-8") && !charset.equalsIgnoreCase("us-ascii")) {
      throw unsupported(
          Status.clientErrorCharsetNotSupported, "attributes-charset", "Use the charset utf-8.");
    }
  }

  Given operation() {
    return group(Tag.operationAttributes);
  }

  Given group(DelimiterTag tag) {
    return groups(tag).stream().findFirst().orElse(Given.NOTHING);
  }

  List<Given> groups(DelimiterTag tag) {
    return packet.getAttributeGroups().stream()
        .filter(group -> group.getTag().equals(tag))
        .map(Given::new)
        .toList();
  }

  Actor actor() {
    return Actor.user(
        operation().string("requesting-user-name").map(UserName::new).orElse(UserName.ANONYMOUS));
  }

  Queue queue() {
    return queueOrAll().orElseThrow(() -> noSuchQueue("/"));
  }

  /** Empty if the printer-uri names the server itself. */
  Optional<Queue> queueOrAll() {
    String path =
        path(
            operation()
                .uri("printer-uri")
                .orElseThrow(() -> badRequest("The request needs a printer-uri.")));
    if (path.isEmpty() || path.equals("/")) {
      return Optional.empty();
    }
    Matcher queue = QUEUE_PATH.matcher(path);
    return Optional.of(
        (queue.matches() ? catalog.queue(queue.group(1)) : Optional.<Queue>empty())
            .orElseThrow(() -> noSuchQueue(path)));
  }

  /** Job ids are server-wide, so a job is found through any queue's address. */
  int jobId() {
    Optional<URI> uri = operation().uri("job-uri");
    if (uri.isEmpty()) {
      queueOrAll();
      return operation()
          .integer("job-id")
          .orElseThrow(() -> badRequest("The request needs a job-id or a job-uri."));
    }
    Matcher job = JOB_PATH.matcher(path(uri.get()));
    if (!job.matches()) {
      throw new IppException(
          Status.clientErrorNotFound,
          "The job-uri names no job; use the one that came with the job.");
    }
    return Integer.parseInt(job.group(1));
  }

  /** Refuses the request for the value of one operation attribute, which the reply repeats. */
  IppException unsupported(Status status, String attribute, String message) {
    return new IppException(status, message, operation().find(attribute).stream().toList());
  }

  private static String path(URI uri) {
    return uri.getPath() == null ? uri.toString() : uri.getPath();
  }

  private static IppException noSuchQueue(String path) {
    return new IppException(
        Status.clientErrorNotFound,
        "There is no queue at %s; check its name. Queues are at /ipp/print/NAME.".formatted(path));
  }
}
