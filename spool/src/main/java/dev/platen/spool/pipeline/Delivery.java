package dev.platen.spool.pipeline;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.document.DocumentStore;
import dev.platen.spool.job.Document;
import dev.platen.spool.job.DocumentTable;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.routing.Courier.Turn;
import dev.platen.spool.store.Database;
import java.nio.file.Files;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Takes a job out of its queue and hands its next part to a printer. */
record Delivery(
    Database database, DocumentStore store, Scheduler disk, Journal journal, JobMeters meters) {
  /** A job that is marked as being sent, and the document that is next. */
  record Claim(Job job, Document document) {}

  /** What came of one parcel. */
  record Attempt(Parcel parcel, Outcome outcome) {}

  /** Commits before any byte leaves, so that a crash can never make a sent job look unsent. */
  Mono<Claim> claim(Turn turn) {
    return database
        .write(
            sql ->
                new JobWrites(sql)
                    .claim(turn.job(), turn.printer())
                    .zipWhen(
                        job ->
                            new DocumentTable(sql)
                                .get(job.id(), job.progress().sent() % job.documents() + 1),
                        Claim::new))
        .doOnNext(
            claim -> {
              journal.moved(claim.job());
              turn.claimed().run();
            });
  }

  /** Never fails: whatever goes wrong becomes an outcome. */
  Mono<Attempt> send(Turn turn, Claim claim) {
    Parcel parcel = parcel(turn, claim);
    return Mono.fromCallable(() -> Files.size(parcel.file()) == parcel.bytes())
        .subscribeOn(disk)
        .onErrorReturn(false)
        .flatMap(
            whole ->
                whole
                    ? turn.link().send(parcel, turn.stop())
                    : Mono.just(
                        new Outcome.Rejected("its document is missing from the server's disk")))
        .switchIfEmpty(Mono.just(new Outcome.InDoubt("the connector gave no answer")))
        .onErrorResume(failure -> Mono.just(new Outcome.InDoubt(failure.toString())))
        .doOnNext(
            outcome -> {
              if (outcome instanceof Outcome.Delivered) {
                meters.sent(parcel.bytes());
              }
            })
        .map(outcome -> new Attempt(parcel, outcome));
  }

  private Parcel parcel(Turn turn, Claim claim) {
    Job job = claim.job();
    Analysis document = requireNonNull(claim.document().analysis());
    PrintOptions wanted = job.ticket().options().withCopies(copiesToOffer(job, document));
    return new Parcel(
        job.id(),
        job.progress().sent() + 1,
        job.user().text(),
        job.ticket().name(),
        store.file(claim.document().key()),
        claim.document().bytes(),
        document,
        turn.connector().honoured(document, wanted));
  }

  /**
   * We make the copies ourselves when sets must be collated across documents, and when the data
   * asks for copies too: printers differ on whether the two numbers multiply.
   */
  private static int copiesToOffer(Job job, Analysis document) {
    boolean ownCopies =
        document instanceof Analysis.Counted counted && counted.count().copies() > 1;
    return job.documents() > 1 || ownCopies ? 1 : job.parts() - job.progress().sent();
  }
}
