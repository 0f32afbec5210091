package dev.platen.spool.routing;

import dev.platen.spool.connector.Connectors;
import dev.platen.spool.connector.Link;
import dev.platen.spool.routing.Courier.Result;
import dev.platen.spool.routing.Courier.Stop;
import dev.platen.spool.routing.Round.Start;
import dev.platen.spool.site.Printer;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Runs turns at printers, and notes what each showed of its printer. Used at the {@link Desk}. */
final class Turns {
  private static final Logger LOG = LoggerFactory.getLogger(Turns.class);

  private final Desk desk;
  private final Fleet fleet;
  private final Connectors connectors;
  private final Courier courier;
  private final Consumer<Printer> freed;
  private long count;

  Turns(Desk desk, Fleet fleet, Connectors connectors, Courier courier, Consumer<Printer> freed) {
    this.desk = desk;
    this.fleet = fleet;
    this.connectors = connectors;
    this.courier = courier;
    this.freed = freed;
  }

  /** {@code decided} runs once, when the job has left its queue or the turn has ended. */
  void start(Start start, Runnable decided) {
    Printer printer = start.printer();
    Lane lane = fleet.lane(printer);
    int job = start.job().job();
    Mono<Stop> stop = lane.take(job, ++count);
    lane.pace().begin(desk.now(), start.expectedSeconds());
    fleet.watchClosely(printer);
    Sinks.Empty<Void> claim = Sinks.empty();
    claim.asMono().subscribe(null, null, () -> desk.soon(decided));
    courier
        .deliver(
            new Courier.Turn(
                job, start.queue(), printer, start.lastChoice(), claim::tryEmitEmpty, stop))
        .subscribe(
            result -> {
              desk.soon(() -> end(printer, result));
              claim.tryEmitEmpty();
            });
  }

  /** Tries whether a failing printer is back, and sends it nothing. */
  void probe(Printer printer) {
    Lane lane = fleet.lane(printer);
    Mono<Stop> stop = lane.take(Lane.PROBE, lane.lastTurn());
    lane.pace().begin(desk.now(), 0);
    Mono.defer(() -> connectors.forDevice(printer.device()).connect())
        .doOnNext(Link::close)
        .takeUntilOther(stop)
        .thenReturn(Result.NOTHING_SENT)
        .onErrorResume(
            failure -> Mono.just(new Result(String.valueOf(failure.getMessage()), 0, false)))
        .subscribe(result -> desk.soon(() -> end(printer, result)));
  }

  private void end(Printer printer, Result result) {
    Lane lane = fleet.lane(printer);
    lane.pace().end(desk.now(), result, printer.capabilities().pagesPerMinute());
    fleet.watchClosely(printer);
    freed.accept(printer);
    String trouble = result.trouble();
    if (trouble != null && !lane.cutShort()) {
      fail(printer, lane, trouble);
    } else if (result.sides() > 0 || (lane.job() == Lane.PROBE && !lane.cutShort())) {
      if (lane.trouble() != null) {
        LOG.info("printer {} is back", printer.name());
      }
      lane.succeed(desk.now(), result.sides() > 0);
    } else {
      lane.release(); // The turn may have ended before the printer was reached.
    }
  }

  private void fail(Printer printer, Lane lane, String trouble) {
    if (lane.job() != Lane.PROBE && !trouble.equals(lane.trouble())) {
      LOG.warn(
          "job {} did not get through to printer {}, which now rests: {}",
          lane.job(),
          printer.name(),
          trouble);
    }
    desk.later(
        lane.fail(trouble),
        () -> {
          lane.endRest();
          freed.accept(printer);
        });
  }
}
