package dev.platen.spool.routing;

import static java.util.stream.Collectors.joining;

import dev.platen.spool.device.Report;
import dev.platen.spool.routing.PrinterStatus.State;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What this server knows of its printers. Any thread may read it. */
public final class Fleet {
  private final Map<Integer, Lane> lanes = new ConcurrentHashMap<>();
  private final Monitor monitor;

  Fleet(Monitor monitor) {
    this.monitor = monitor;
  }

  public PrinterStatus status(Printer printer) {
    Lane lane = lane(printer);
    Report report = monitor.report(printer);
    Optional<String> trouble =
        monitor
            .obstacle(printer)
            .or(() -> Optional.ofNullable(lane.trouble()))
            .or(() -> monitor.away(printer));
    int job = lane.job();
    State state =
        report.health().stopped()
            ? State.STOPPED
            : trouble.isPresent() ? State.AWAY : job == Lane.PROBE ? State.IDLE : State.PRINTING;
    return new PrinterStatus(
        state, trouble.orElse(""), job == Lane.PROBE ? null : job, report.model(), report.health());
  }

  /** Why the queue cannot print, if it is paused or none of its printers is usable. */
  public Optional<String> obstacle(Queue queue) {
    if (queue.paused()) {
      return Optional.of("The queue is paused; an operator can resume it.");
    }
    return obstacle(queue.printers());
  }

  /** Why none of these printers is usable, if none is. */
  public Optional<String> obstacle(Collection<Printer> printers) {
    return printers.stream().anyMatch(printer -> status(printer).usable())
        ? Optional.empty()
        : Optional.of(
            printers.stream()
                .map(printer -> printer.name() + " (" + status(printer).message() + ")")
                .collect(joining(" or ", "Waiting for ", "; it is tried again by itself.")));
  }

  Lane lane(Printer printer) {
    return lanes.computeIfAbsent(printer.id(), id -> new Lane());
  }

  Collection<Lane> lanes() {
    return lanes.values();
  }

  Seat seat(Printer printer, double now) {
    return new Seat(printer, lane(printer), monitor.obstacle(printer).isPresent(), now);
  }
}
