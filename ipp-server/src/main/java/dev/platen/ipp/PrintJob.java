package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Print-Job, RFC 8011 §4.2.1. */
record PrintJob(Spool spool, Subscribing subscribing) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    NewJob wanted = NewJob.of(request);
    return spool
        .print(wanted.submission(), DocumentData.of(request))
        .flatMap(
            job ->
                subscribing.withNewJob(
                    request,
                    job,
                    JobAttributes.receipt(request, job).unsupported(wanted.unsupported())));
  }
}
