package dev.platen.spool.pipeline;

import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.pipeline.Preparation.Impossible;
import dev.platen.spool.routing.Courier.Turn;
import dev.platen.spool.store.Database;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Records what came of sending, and charges for it in the same transaction. */
final class Settlement {
  static final Fate.Unconfirmed SERVER_STOPPED =
      new Fate.Unconfirmed("the server stopped before it had finished");

  private static final Logger LOG = LoggerFactory.getLogger(Settlement.class);

  private final Database database;
  private final Journal journal;
  private volatile boolean stopped;

  Settlement(Database database, Journal journal) {
    this.database = database;
    this.journal = journal;
  }

  /** For a printer that cannot be asked how the job ends. */
  Mono<Void> delivered(Turn turn, Taken taken) {
    String message = "Delivered to " + turn.printer().name() + "." + taken.remarks();
    return record(
        turn,
        Stage.SENDING,
        (writes, job) -> conclude(writes, job, message, taken.sent(), taken.used()));
  }

  /** From here on the part is known to have arrived, so a crash no longer puts it in doubt. */
  Mono<Void> printing(Turn turn, Taken taken) {
    return record(
        turn,
        Stage.SENDING,
        (writes, job) -> {
          Status status =
              job.progress().cancelRequested()
                  ? new Status(Stage.PRINTING, job.status().reason(), job.status().message())
                  : new Status(
                      Stage.PRINTING,
                      Reason.JOB_PRINTING,
                      "Printing on " + turn.printer().name() + ".");
          return writes.advance(
              job, status, taken.sent(), taken.used().costingAtMost(job.reserved()));
        });
  }

  /** Of a job that the printer stops, only the sides that it says it printed are charged. */
  Mono<Void> printed(Turn turn, Taken taken, Fate fate) {
    return record(
        turn,
        Stage.PRINTING,
        (writes, job) -> {
          if (!(fate instanceof Fate.Stopped stop)) {
            return conclude(
                writes, job, describe(job, fate) + taken.remarks(), taken.sent(), taken.used());
          }
          Usage used =
              taken
                  .usedAfter(Objects.requireNonNullElse(stop.sides(), 0))
                  .costingAtMost(job.reserved());
          String why = "Stopped on %s: %s.".formatted(turn.printer().name(), stop.reason());
          Status status =
              job.progress().cancelRequested()
                  ? canceled(job, "")
                  : stop.canceled()
                      ? new Status(Stage.CANCELED, Reason.JOB_CANCELED_AT_DEVICE, why)
                      : new Status(Stage.ABORTED, Reason.ABORTED_BY_SYSTEM, why);
          return writes.end(job, status, taken.sent(), used);
        });
  }

  /**
   * For every outcome but a delivery. {@code ifCanceled} is what the job has used if its owner cut
   * it off.
   */
  Mono<Void> undelivered(Turn turn, Outcome outcome, Usage ifCanceled) {
    return record(
        turn,
        Stage.SENDING,
        (writes, job) -> {
          if (outcome instanceof Outcome.Rejected rejected) {
            return reject(writes, job, turn, rejected.reason());
          }
          return outcome instanceof Outcome.InDoubt doubt
              ? setAside(writes, job, doubt.reason(), ifCanceled)
              : putBack(writes, job);
        });
  }

  /** For a job that could not be made ready for this printer. */
  Mono<Void> impossible(Turn turn, Impossible impossible) {
    return database
        .write(
            sql ->
                new JobWrites(sql)
                    .claim(impossible.job(), turn.printer())
                    .flatMap(job -> reject(new JobWrites(sql), job, turn, impossible.reason())))
        .doOnNext(journal::moved)
        .then();
  }

  /** Undoes a claim that may have committed although it failed. Nothing was sent under it. */
  Mono<Void> unclaim(Turn turn) {
    return record(turn, Stage.SENDING, Settlement::putBack);
  }

  /** For a job that an earlier run of the server left in mid-send or at a printer. */
  Mono<Job> afterCrash(Job job) {
    return database
        .write(
            sql ->
                job.stage() == Stage.SENDING
                    ? setAside(
                        new JobWrites(sql),
                        job,
                        "the server stopped while sending it",
                        job.progress().used())
                    : conclude(
                        new JobWrites(sql),
                        job,
                        describe(job, SERVER_STOPPED),
                        job.progress().sent(),
                        job.progress().used()))
        .doOnNext(journal::moved);
  }

  /** Gives up on outcomes that cannot be recorded. The next start finds their jobs in doubt. */
  void stop() {
    stopped = true;
  }

  /** An outcome is known nowhere else, so this tries until the database has it. */
  private Mono<Void> record(Turn turn, Stage from, BiFunction<JobWrites, Job, Mono<Job>> step) {
    return database
        .write(
            sql -> {
              JobWrites writes = new JobWrites(sql);
              return writes
                  .lock(turn.job())
                  .filter(
                      job ->
                          job.stage() == from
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

  /** A printer that drops an option can make a job dearer, but never beyond what was reserved. */
  private static Mono<Job> conclude(
      JobWrites writes, Job job, String message, int sent, Usage usage) {
    Usage used = usage.costingAtMost(job.reserved());
    if (sent >= job.parts()) {
      return writes.end(
          job, new Status(Stage.COMPLETED, Reason.JOB_COMPLETED_SUCCESSFULLY, message), sent, used);
    }
    return job.progress().cancelRequested()
        ? writes.end(job, canceled(job, ""), sent, used)
        : writes.advance(job, partSent(job, sent), sent, used);
  }

  private static String describe(Job job, Fate fate) {
    return fate instanceof Fate.Unconfirmed unconfirmed
        ? "Delivered to %s, but not confirmed as printed: %s."
            .formatted(job.progress().printer(), unconfirmed.reason())
        : "Printed on " + job.progress().printer() + ".";
  }

  private static Mono<Job> reject(JobWrites writes, Job job, Turn turn, String reason) {
    if (!turn.lastChoice() && !job.progress().cancelRequested()) {
      String why =
          "Waiting for another printer, since %s will not take it: %s."
              .formatted(turn.printer().name(), reason);
      return writes.passOn(job, new Status(Stage.QUEUED, Reason.JOB_QUEUED, why));
    }
    String why = "It cannot be printed on %s: %s.".formatted(turn.printer().name(), reason);
    return writes.end(job, new Status(Stage.ABORTED, Reason.ABORTED_BY_SYSTEM, why));
  }

  private static Mono<Job> putBack(JobWrites writes, Job job) {
    if (job.progress().cancelRequested()) {
      return writes.end(job, canceled(job, ""));
    }
    int sent = job.progress().sent();
    return writes.move(job, sent == 0 ? Status.QUEUED : partSent(job, sent));
  }

  private static Mono<Job> setAside(JobWrites writes, Job job, String why, Usage ifCanceled) {
    if (job.progress().cancelRequested()) {
      return writes.end(
          job,
          canceled(job, " Some of it may have printed."),
          job.progress().sent(),
          ifCanceled.costingAtMost(job.reserved()));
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
