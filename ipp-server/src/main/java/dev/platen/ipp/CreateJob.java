package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Create-Job, RFC 8011 §4.2.4. */
record CreateJob(Spool spool, Subscribing subscribing) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    NewJob wanted = NewJob.of(request);
    return spool
        .create(wanted.submission())
        .flatMap(
            job ->
                subscribing.withNewJob(
                    request,
                    job,
                    JobAttributes.receipt(request, job).unsupported(wanted.unsupported())));
  }
}
