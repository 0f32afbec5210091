package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Get-Job-Attributes, RFC 8011 §4.3.4. */
record GetJobAttributes(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    JobAttributes attributes = new JobAttributes(request, Selection.of(request, "all"));
    return request.job(spool).map(attributes::encode).map(Reply.ok()::group);
  }
}
