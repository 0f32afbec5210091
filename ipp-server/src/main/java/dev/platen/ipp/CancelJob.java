package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Cancel-Job, RFC 8011 §4.3.3. */
record CancelJob(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    return spool.cancel(request.jobId(), request.actor()).thenReturn(Reply.ok());
  }
}
