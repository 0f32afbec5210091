package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import reactor.core.publisher.Mono;

/** Create-Job, RFC 8011 §4.2.4. */
record CreateJob(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    JobTemplate template = new JobTemplate(request);
    return spool
        .create(template.submission())
        .map(job -> JobAttributes.receipt(request, job).unsupported(template.unsupported()));
  }
}
