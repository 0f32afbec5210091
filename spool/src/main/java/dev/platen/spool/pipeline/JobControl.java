package dev.platen.spool.pipeline;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.cost.Ledger;
import dev.platen.spool.cost.Money;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.job.JobState;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.pipeline.RefusedException.Kind;
import dev.platen.spool.store.Database;
import dev.platen.spool.store.Detached;
import dev.platen.spool.store.Sql;
import java.util.function.BiFunction;
import reactor.core.publisher.Mono;

/** What owners and operators can do to a job. */
record JobControl(Database database, Journal journal) {
  Mono<Job> find(int id) {
    return new JobReads(database).find(id).switchIfEmpty(Mono.error(() -> noSuchJob(id)));
  }

  /** A job in mid-send is only marked: what it costs depends on how the sending ends. */
  Mono<Job> cancel(int id, Actor actor) {
    return change(
        id,
        actor,
        (sql, job) -> {
          if (job.state().ended() || job.progress().cancelRequested()) {
            return notPossible(
                "Job %d has already ended or is being canceled; see its status for what was printed.",
                job);
          }
          Reason reason =
              actor.operator() ? Reason.JOB_CANCELED_BY_OPERATOR : Reason.JOB_CANCELED_BY_USER;
          String message = "Canceled by " + actor.name() + ".";
          return job.stage() == Stage.SENDING
              ? new JobWrites(sql).requestCancel(job, new Status(Stage.SENDING, reason, message))
              : new JobWrites(sql).end(job, new Status(Stage.CANCELED, reason, message));
        });
  }

  /** Without credit the job stays held. */
  Mono<Job> release(int id, Actor actor) {
    return change(
        id,
        actor,
        (sql, job) -> {
          if (job.state() != JobState.PENDING_HELD) {
            return notPossible("Job %d is not held, so there is nothing to release.", job);
          }
          if (job.status().reason() == Reason.JOB_HELD_FOR_REVIEW && !actor.operator()) {
            return Mono.error(
                new RefusedException(
                    Kind.NOT_ALLOWED,
                    "Job %d could not be counted; ask an operator to release it.".formatted(id)));
          }
          Money cost = requireNonNull(job.quote()).cost();
          return Ledger.reserve(sql, job.account(), id, cost.minus(job.reserved()))
              .flatMap(
                  covered ->
                      covered ? new JobWrites(sql).release(job, cost) : noCredit(sql, job, cost));
        });
  }

  /** A step refuses before it writes, so a refusal need not roll back the commit that it shares. */
  private Mono<Job> change(int id, Actor actor, BiFunction<Sql, Job, Mono<Job>> step) {
    return Detached.run(
        database
            .write(
                sql ->
                    new JobWrites(sql)
                        .lock(id)
                        .switchIfEmpty(Mono.error(() -> noSuchJob(id)))
                        .doOnNext(actor::requireAccessTo)
                        .flatMap(job -> step.apply(sql, job))
                        .map(Mono::just)
                        .onErrorResume(
                            RefusedException.class, refusal -> Mono.just(Mono.error(refusal))))
            .flatMap(answer -> answer)
            .doOnNext(journal::moved));
  }

  private static Mono<Job> noCredit(Sql sql, Job job, Money cost) {
    return Ledger.credit(sql, job.account())
        .flatMap(
            credit ->
                Mono.error(
                    new RefusedException(Kind.NO_CREDIT, credit.shortfall(cost.toString()))));
  }

  private static Mono<Job> notPossible(String message, Job job) {
    return Mono.error(new RefusedException(Kind.NOT_POSSIBLE, message.formatted(job.id())));
  }

  private static RefusedException noSuchJob(int id) {
    return new RefusedException(
        Kind.NO_SUCH_JOB, "There is no job %d; check the number in the job list.".formatted(id));
  }
}
