package dev.platen.ipp;

import dev.platen.ipp.wire.Reply;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.pipeline.Submission;
import reactor.core.publisher.Mono;

/** Validate-Job, RFC 8011 §4.2.3. */
record ValidateJob(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    JobTemplate template = new JobTemplate(request);
    Submission submission = template.submission();
    DocumentData.check(request);
    return spool.validate(submission).thenReturn(Reply.ok().unsupported(template.unsupported()));
  }
}
