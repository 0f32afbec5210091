package dev.platen.ipp;

import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Create-Job-Subscriptions, RFC 3995 §11.1.1. */
record CreateJobSubscriptions(Spool spool, Subscribing subscribing) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    request.queueOrAll();
    int id =
        request
            .operation()
            .integer("notify-job-id")
            .orElseThrow(() -> IppException.badRequest("The request needs a notify-job-id."));
    return spool
        .job(id)
        .doOnNext(request.actor()::requireAccessTo)
        .flatMap(
            job ->
                job.state().ended()
                    ? Mono.error(
                        new IppException(
                            Status.clientErrorNotPossible, "Job %d has ended.".formatted(id)))
                    : subscribing.toJob(request, job));
  }
}
