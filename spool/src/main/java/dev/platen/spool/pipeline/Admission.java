package dev.platen.spool.pipeline;

import dev.platen.spool.cost.Ledger;
import dev.platen.spool.cost.Money;
import dev.platen.spool.job.DocumentTable;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobWrites;
import dev.platen.spool.job.Reason;
import dev.platen.spool.job.Stage;
import dev.platen.spool.job.Status;
import dev.platen.spool.store.Database;
import dev.platen.spool.store.Sql;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Records a job's count and price, and reserves its credit, in one transaction. */
record Admission(Database database, Journal journal) {
  /** Empty if the job was cancelled meanwhile. */
  Mono<Job> reserve(PricedJob priced) {
    return database
        .write(
            sql ->
                new JobWrites(sql)
                    .lock(priced.job().id())
                    .filter(job -> job.stage() == Stage.COUNTING)
                    .flatMap(job -> saveAnalyses(sql, priced).then(admit(sql, job, priced))))
        .doOnNext(journal::counted);
  }

  private static Mono<Void> saveAnalyses(Sql sql, PricedJob priced) {
    return Flux.range(0, priced.documents().size())
        .concatMap(
            at -> new DocumentTable(sql).put(priced.job().id(), at + 1, priced.documents().get(at)))
        .then();
  }

  /** A held job reserves nothing yet: its owner may add credit before releasing it. */
  private static Mono<Job> admit(Sql sql, Job job, PricedJob priced) {
    JobWrites writes = new JobWrites(sql);
    Money cost = priced.quote().cost();
    return switch (priced.next().stage()) {
      case QUEUED ->
          Ledger.reserve(sql, job.account(), job.id(), cost)
              .flatMap(
                  covered ->
                      covered
                          ? writes.quote(job, priced.next(), priced.quote(), cost)
                          : refuseForCredit(sql, job, priced));
      case ABORTED ->
          writes
              .quote(job, job.status(), priced.quote(), Money.ZERO)
              .flatMap(quoted -> writes.end(quoted, priced.next()));
      default -> writes.quote(job, priced.next(), priced.quote(), Money.ZERO);
    };
  }

  private static Mono<Job> refuseForCredit(Sql sql, Job job, PricedJob priced) {
    return Ledger.credit(sql, job.account())
        .map(credit -> credit.shortfall(priced.quote().cost().toString()))
        .flatMap(
            why ->
                admit(
                    sql,
                    job,
                    priced.goingTo(new Status(Stage.ABORTED, Reason.ACCOUNT_LIMIT_REACHED, why))));
  }
}
