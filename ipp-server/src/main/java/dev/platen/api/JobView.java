package dev.platen.api;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.Quote;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job as the API shows it. Its figures are null until it is counted. */
record JobView(
    int id,
    String queue,
    @Nullable String printer,
    String user,
    String name,
    String accountId,
    String state,
    String message,
    @Nullable String format,
    @Nullable Integer pages,
    @Nullable Integer colorPages,
    @Nullable Long copies,
    @Nullable Long sheets,
    @Nullable String cost,
    @Nullable Boolean exact,
    @Nullable String created,
    @Nullable String started,
    @Nullable String ended) {

  static JobView of(Job job) {
    Optional<Quote> figures = job.figures();
    return new JobView(
        job.id(),
        job.queue(),
        job.progress().printer(),
        job.user().text(),
        job.ticket().name(),
        job.ticket().accountCode(),
        job.state().keyword(),
        job.status().message(),
        figures.map(quote -> quote.format().keyword()).orElse(null),
        figures.map(Quote::pages).orElse(null),
        figures.map(Quote::colorPages).orElse(null),
        figures.map(Quote::copies).orElse(null),
        figures.map(Quote::sheets).orElse(null),
        figures.map(quote -> quote.cost().toString()).orElse(null),
        figures.map(Quote::exact).orElse(null),
        time(job.times().created()),
        time(job.times().started()),
        time(job.times().ended()));
  }

  private static @Nullable String time(@Nullable Instant instant) {
    return instant == null ? null : instant.truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
