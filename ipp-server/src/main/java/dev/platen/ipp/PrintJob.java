package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Print-Job, RFC 8011 §4.2.1. */
record PrintJob(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    JobTemplate template = new JobTemplate(request);
    return spool
        .print(template.submission(), DocumentData.of(request))
        .map(job -> JobAttributes.receipt(request, job).unsupported(template.unsupported()));
  }
}
