package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Validate-Job, RFC 8011 §4.2.3. */
record ValidateJob(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    NewJob wanted = NewJob.of(request);
    DocumentData.check(request);
    return spool
        .validate(wanted.submission())
        .thenReturn(Reply.ok().unsupported(wanted.unsupported()));
  }
}
