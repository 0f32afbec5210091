package dev.platen.spool.job;

import dev.platen.spool.cost.Money;
import dev.platen.spool.site.UserName;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job's record as it stood when it was read.
 *
 * @param guarded whether it came with a login or by a personal address, so that a claimed name
 *     cannot reach it
 * @param quote null until the job is counted
 * @param reserved the credit that was set aside for it
 */
public record Job(
    int id,
    int queueId,
    String queue,
    UserName user,
    int account,
    boolean guarded,
    Ticket ticket,
    Status status,
    int documents,
    long bytes,
    @Nullable Quote quote,
    Money reserved,
    Progress progress,
    Times times) {

  /**
   * By the database's clock.
   *
   * @param changed when it reached its present stage, or last got a document
   * @param started when a printer was first given any of it
   */
  public record Times(
      Instant created, Instant changed, @Nullable Instant started, @Nullable Instant ended) {}

  public Stage stage() {
    return status.stage();
  }

  /** A job that is going to be held shows as held from the start. */
  public JobState state() {
    return stage().early() && ticket.hold() ? JobState.PENDING_HELD : stage().state();
  }

  /** The figures to show: the quote, and once the job has ended, the paper and money it took. */
  public Optional<Quote> figures() {
    if (quote == null || !state().ended()) {
      return Optional.ofNullable(quote);
    }
    long colorSides =
        stage() == Stage.COMPLETED ? progress.used().colorSides() : quote.colorPages();
    return Optional.of(
        new Quote(
            quote.format(),
            quote.pages(),
            (int) Math.min(quote.colorPages(), colorSides),
            quote.copies(),
            progress.used().sheets(),
            quote.exact(),
            progress.used().cost(),
            quote.tariff()));
  }

  /** How many copies of documents make up the whole job. */
  public int parts() {
    return documents * ticket.options().copies();
  }

  public Job with(Status status) {
    return with(ticket, status);
  }

  public Job with(Ticket ticket) {
    return with(ticket, status);
  }

  private Job with(Ticket ticket, Status status) {
    return new Job(
        id, queueId, queue, user, account, guarded, ticket, status, documents, bytes, quote,
        reserved, progress, times);
  }
}
