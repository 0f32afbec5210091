package dev.platen.ipp;

import com.hp.jipp.encoding.Attribute;
import com.hp.jipp.encoding.EmptyAttribute;
import com.hp.jipp.encoding.Tag;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.IppException;
import dev.platen.ipp.wire.Reply;
import dev.platen.spool.job.Job;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Queue;
import java.util.List;
import reactor.core.publisher.Mono;

/** Set-Job-Attributes, RFC 3380 §4.2: all of the changes are made, or none. */
record SetJobAttributes(Spool spool) implements IppOperation {
  @Override
  public Mono<Reply> answer(IppRequest request) {
    List<Attribute<?>> changes = request.group(Tag.jobAttributes).all();
    if (changes.isEmpty()) {
      throw IppException.badRequest("Set-Job-Attributes needs a group of job attributes.");
    }
    return request
        .job(spool)
        .doOnNext(request.actor()::requireAccessTo)
        .flatMap(job -> amend(request, job, changes));
  }

  private Mono<Reply> amend(IppRequest request, Job job, List<Attribute<?>> changes) {
    Queue queue = request.catalog().queue(job.queueId()).orElseThrow();
    JobTemplate trial = new JobTemplate(queue, job.ticket(), changes);
    List<Attribute<?>> fixed =
        changes.stream()
            .filter(
                each ->
                    each.isEmpty()
                        || trial.unsupported().stream()
                            .anyMatch(not -> not.isEmpty() && not.getName().equals(each.getName())))
            .<Attribute<?>>map(each -> new EmptyAttribute<Object>(each.getName(), Tag.notSettable))
            .toList();
    if (!fixed.isEmpty()) {
      throw new IppException(
          Status.clientErrorAttributesNotSettable,
          "A job's %s cannot be set or deleted.".formatted(fixed.get(0).getName()),
          fixed);
    }
    NewJob.requireAllHonoured(trial);
    return spool
        .amend(
            job.id(), request.actor(), ticket -> new JobTemplate(queue, ticket, changes).ticket())
        .thenReturn(Reply.ok());
  }
}
