package dev.platen.ipp;

import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Send-Document, RFC 8011 §4.3.1. */
record SendDocument(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    int id = request.jobId();
    boolean last =
        request
            .operation()
            .flag("last-document")
            .orElseThrow(() -> IppException.badRequest("Send-Document needs last-document."));
    return spool
        .addDocument(id, request.actor(), DocumentData.of(request), last)
        .map(job -> JobAttributes.receipt(request, job));
  }
}
