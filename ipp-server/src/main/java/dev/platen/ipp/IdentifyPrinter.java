package dev.platen.ipp;

import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Text;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Identify-Printer, PWG 5100.13. A queue's display is the server's log. */
record IdentifyPrinter() implements IppOperation {
  static final String ACTION = "display";

  private static final Logger LOG = LoggerFactory.getLogger(IdentifyPrinter.class);

  @Override
  public Mono<Reply> answer(IppRequest request) {
    Queue queue = request.queue();
    Given given = request.operation();
    if (!queue.settings().access().admits(request.origin())) {
      throw new IppException(
          Status.clientErrorNotAuthorized,
          "The queue %s is not for this address.".formatted(queue.name()));
    }
    LOG.info(
        "queue {} is asked to identify itself by {} from {}: \"{}\"",
        queue.name(),
        request.user(),
        request.origin().getHostAddress(),
        Text.line(given.string("message").orElse("")));
    boolean honoured = given.strings("identify-actions").stream().allMatch(ACTION::equals);
    return Mono.just(
        Reply.ok()
            .unsupported(honoured ? List.of() : given.find("identify-actions").stream().toList()));
  }
}
