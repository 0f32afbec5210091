package dev.platen.spool.connector;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import reactor.core.publisher.Mono;

/** The way to one printer. The spool has at most one {@link Link} open to it at a time. */
public interface Connector {
  /**
   * The part of {@code wanted} that this connector can have applied to such a document, as far as
   * it knows without asking the printer. The job is priced by this. Copies are always kept, since
   * the spool makes up any that the printer does not.
   */
  PrintOptions honoured(Analysis document, PrintOptions wanted);

  /**
   * Reaches the printer, within a time limit, and sends nothing that could print. Fails with {@link
   * PrinterAwayException}. Cancelling leaves nothing open.
   */
  Mono<Link> connect();
}
