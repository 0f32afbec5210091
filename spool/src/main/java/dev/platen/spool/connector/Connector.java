package dev.platen.spool.connector;

import dev.platen.spool.device.Report;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import reactor.core.publisher.Mono;

/** The way to one printer. The spool has at most one {@link Link} open to it at a time. */
public interface Connector {
  /**
   * The part of {@code wanted} that this connector can have applied to such a document, as far as
   * it knows without asking the printer. The job is priced by this. Copies are always kept, since
   * the spool makes up any that the printer does not. A layout option, or uncollated copies, is
   * kept only if the printer's capabilities say that it arranges that.
   */
  PrintOptions honoured(Analysis document, PrintOptions wanted);

  /**
   * Reaches the printer, within a time limit, and sends nothing that could print. Fails with {@link
   * PrinterAwayException}. Cancelling leaves nothing open.
   */
  Mono<Link> connect();

  /**
   * Whether {@link #inspect} can tell which formats the printer takes. If so, no job is sent before
   * it has answered once.
   */
  default boolean describesItself() {
    return false;
  }

  /**
   * Asks the printer what it can do and how it is, within a time limit, and perhaps while a link is
   * open. Fails with {@link PrinterAwayException} only if a job would not reach it either.
   */
  default Mono<Report> inspect() {
    return Mono.just(Report.NOTHING);
  }

  /**
   * Watches a parcel that was delivered with a receipt, after its link is closed, until its fate is
   * known or cannot be. Never fails. The printer gets no other job meanwhile. Disposing of it, as
   * when the server stops, leaves the job to print.
   *
   * @param cancel completes, perhaps at once, when the printer should be asked to cancel the job
   */
  default Mono<Fate> follow(String receipt, Parcel parcel, Mono<Void> cancel) {
    return Mono.just(new Fate.Unconfirmed("the printer cannot be asked"));
  }
}
