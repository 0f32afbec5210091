package dev.platen.drivers.ipp;

import dev.platen.drivers.sending.Reasons;
import dev.platen.drivers.sending.StoredDocument;
import dev.platen.drivers.wire.Piece;
import dev.platen.drivers.wire.Wire;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Sends one Print-Job. After a definite refusal that another wording may overcome, it asks again on
 * a new connection. Each rewording gives something up, so they come to an end.
 */
final class IppLink implements Link {
  private static final Logger LOG = LoggerFactory.getLogger(IppLink.class);

  private final IppConnector connector;
  private final IppDialect dialect;
  private volatile Wire wire;
  private volatile boolean closed;

  IppLink(IppConnector connector, IppDialect dialect, Wire wire) {
    this.dialect = dialect;
    this.connector = connector;
    this.wire = wire;
  }

  @Override
  public Mono<Outcome> send(Parcel parcel, Mono<Void> stop) {
    JobTemplate template =
        JobTemplate.of(
            parcel.options(), connector.device().capabilities(), connector.memory().vocabulary());
    return StoredDocument.sending(
        parcel,
        connector.disk(),
        file -> ask(PrintJobRequest.of(parcel, dialect, template), file, stop),
        this::hangUp);
  }

  @Override
  public void close() {
    closed = true;
    wire.close();
  }

  private Mono<Void> hangUp() {
    closed = true;
    return wire.closed();
  }

  private Mono<Outcome> ask(PrintJobRequest request, FileChannel file, Mono<Void> stop) {
    HttpReply reply = new HttpReply();
    List<Piece> pieces =
        List.of(request.head(connector.uri()), new Piece.Region(file, 0, request.parcel().bytes()));
    return wire.exchange(pieces, reply, stop)
        .map(
            ending ->
                Verdict.on(ending, reply, request.template(), connector.device().quirks().follow()))
        .flatMap(
            outcome -> {
              if (outcome instanceof Outcome.Delivered && reply.answered()) {
                connector.memory().learn(request.dialect().noNewerThan(reply.ipp().version()));
              }
              if (outcome instanceof Outcome.Rejected rejected) {
                Optional<PrintJobRequest> next = request.reworded(reply, dialect);
                if (next.isPresent()) {
                  LOG.info(
                      "Job {}: {}; rewording it.", request.parcel().jobId(), rejected.reason());
                  return askAgain(next.get(), file, stop);
                }
              }
              return Mono.just(outcome);
            });
  }

  private Mono<Outcome> askAgain(PrintJobRequest request, FileChannel file, Mono<Void> stop) {
    return connector
        .dial(request.dialect())
        .doOnNext(fresh -> wire = fresh)
        .takeUntilOther(stop.onErrorComplete())
        .filter(fresh -> !closed)
        .doOnDiscard(Wire.class, Wire::close)
        .flatMap(fresh -> ask(request, file, stop))
        .defaultIfEmpty(new Outcome.NotTaken(Reasons.STOPPED))
        .onErrorResume(
            PrinterAwayException.class,
            away -> Mono.just(new Outcome.NotTaken(String.valueOf(away.getMessage()))));
  }
}
