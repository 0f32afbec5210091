package dev.platen.spool.pipeline;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.job.Quote;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pipeline.Delivery.Attempt;
import dev.platen.spool.routing.Courier.Turn;
import dev.platen.spool.store.Database;
import java.time.Duration;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Records what came of sending, and charges for it in the same transaction. */
final class Settlement {
  private static final Logger LOG = LoggerFactory.getLogger(Settlement.class);

  private final Database database;
  private final Journal journal;
  private volatile boolean stopped;

  Settlement(Database database, Journal journal) {
    this.database = database;
    this.journal = journal;
  }

  Mono<Void> settle(Turn turn, Attempt attempt) {
    return whileSending(
        turn,
        (writes, job) -> {
          Outcome outcome = attempt.outcome();
          if (outcome instanceof Outcome.Delivered delivered) {
            return delivered(writes, job, attempt.parcel(), delivered.applied());
          }
          if (outcome instanceof Outcome.Rejected rejected) {
            String why =
                "It cannot be printed on %s: %s."
                    .formatted(turn.printer().name(), rejected.reason());
            return writes.end(job, new Status(Stage.ABORTED, Reason.ABORTED_BY_SYSTEM, why));
          }
          return outcome instanceof Outcome.InDoubt doubt
              ? setAside(writes, job, doubt.reason())
              : putBack(writes, job);
        });
  }

  /** Undoes a claim that may have committed although it failed. Nothing was sent under it. */
  Mono<Void> unclaim(Turn turn) {
    return whileSending(turn, Settlement::putBack);
  }

  /** For a job that an earlier run of the server left in mid-send. */
  Mono<Job> afterCrash(Job job) {
    return database
        .write(sql -> setAside(new JobWrites(sql), job, "the server stopped while sending it"))
        .doOnNext(journal::moved);
  }

  /** Gives up on outcomes that cannot be recorded. The next start finds their jobs in doubt. */
  void stop() {
    stopped = true;
  }

  /** An outcome is known nowhere else, so this tries until the database has it. */
  private Mono<Void> whileSending(Turn turn, BiFunction<JobWrites, Job, Mono<Job>> step) {
    return database
        .write(
            sql -> {
              JobWrites writes = new JobWrites(sql);
              return writes
                  .lock(turn.job())
                  .filter(
                      job ->
                          job.stage() == Stage.SENDING
                              && turn.printer().name().equalsIgnoreCase(job.progress().printer()))
                  .flatMap(job -> step.apply(writes, job));
            })
        .retryWhen(
            Retry.fixedDelay(Long.MAX_VALUE, Duration.ofSeconds(1))
                .filter(failure -> !stopped)
                .doBeforeRetry(
                    retry -> {
                      if (retry.totalRetries() == 0) {
                        LOG.warn(
                            "job {} waits to be recorded: {}",
                            turn.job(),
                            retry.failure().getMessage());
                      }
                    }))
        .doOnNext(journal::moved)
        .then();
  }

  private static Mono<Job> delivered(
      JobWrites writes, Job job, Parcel parcel, PrintOptions applied) {
    Quote quote = requireNonNull(job.quote());
    int copies = Math.min(applied.copies(), parcel.options().copies());
    int sent = job.progress().sent() + copies;
    Usage used =
        job.progress()
            .used()
            .plus(quote.tariff().usage(parcel.document(), applied.withCopies(copies)))
            .costingAtMost(job.reserved());
    if (sent >= job.parts()) {
      String message =
          "Delivered to " + job.progress().printer() + "." + remarks(job, parcel, applied);
      return writes.end(
          job, new Status(Stage.COMPLETED, Reason.JOB_COMPLETED_SUCCESSFULLY, message), sent, used);
    }
    return job.progress().cancelRequested()
        ? writes.end(job, canceled(job, ""), sent, used)
        : writes.advance(job, partSent(job, sent), sent, used);
  }

  /** What the owner might not expect of a delivered job. */
  private static String remarks(Job job, Parcel parcel, PrintOptions applied) {
    if (!(parcel.document() instanceof Analysis.Counted counted)) {
      return " Its pages could not be counted, so the queue's flat price applies.";
    }
    PrintOptions wanted = job.ticket().options();
    boolean inColor =
        wanted.grayscale() && !applied.grayscale() && counted.count().colorPages() > 0;
    boolean oneSided = wanted.twoSided() && !applied.twoSided() && !counted.count().duplex();
    return (inColor ? " Grayscale could not be applied." : "")
        + (oneSided ? " Two-sided printing could not be applied." : "");
  }

  private static Mono<Job> putBack(JobWrites writes, Job job) {
    if (job.progress().cancelRequested()) {
      return writes.end(job, canceled(job, ""));
    }
    int sent = job.progress().sent();
    return writes.move(job, sent == 0 ? Status.QUEUED : partSent(job, sent));
  }

  private static Mono<Job> setAside(JobWrites writes, Job job, String why) {
    if (job.progress().cancelRequested()) {
      return writes.end(job, canceled(job, " Some of it may have printed."));
    }
    String message =
        "It may or may not have printed on %s: %s. Release it to print it again, or cancel it."
            .formatted(job.progress().printer(), why);
    return writes.move(job, new Status(Stage.SET_ASIDE, Reason.JOB_SUSPENDED_BY_SYSTEM, message));
  }

  private static Status partSent(Job job, int sent) {
    return new Status(
        Stage.PART_SENT,
        Reason.JOB_OUTGOING,
        "Sent %d of %d parts to %s.".formatted(sent, job.parts(), job.progress().printer()));
  }

  /** The request to cancel left its reason and message on the job. */
  private static Status canceled(Job job, String more) {
    return new Status(Stage.CANCELED, job.status().reason(), job.status().message() + more);
  }
}
