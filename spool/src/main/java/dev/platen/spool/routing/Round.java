package dev.platen.spool.routing;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One pass over the waiting jobs, oldest first. Each is planned onto a printer, but only a job that
 * is first for a free printer starts; the rest is forgotten and planned afresh next time, so a job
 * is bound as late as can be.
 */
final class Round {
  /**
   * A turn to start.
   *
   * @param holdsQueue whether the printer may turn out to be away. Later jobs then wait until this
   *     one is claimed, so that it keeps its place.
   */
  record Start(
      Ready job,
      Queue queue,
      Printer printer,
      boolean lastChoice,
      boolean holdsQueue,
      double expectedSeconds) {}

  final List<Start> starts = new ArrayList<>();

  /** Failing printers to try on the side, since their pools have others to use meanwhile. */
  final List<Printer> probes = new ArrayList<>();

  /** For each queue, how many of its jobs have no healthy printer at all. */
  final Map<Integer, Integer> stuck = new HashMap<>();

  /** Queues that passed a free printer over on an estimate, which time may prove wrong. */
  final Set<Integer> toReview = new HashSet<>();

  private final Map<Integer, Seat> seats;
  private final Set<Integer> closed = new HashSet<>();

  Round(Map<Integer, Seat> seats) {
    this.seats = seats;
  }

  /** {@code ablest} is empty if any member will do. */
  void place(Ready job, Queue queue, Map<Integer, Usage> ablest) {
    if (closed.contains(queue.id())) {
      return;
    }
    List<Seat> able =
        queue.printers().stream().map(printer -> requireNonNull(seats.get(printer.id()))).toList();
    able = narrow(able, seat -> Integer.valueOf(seat.printer.id()).equals(job.printer()));
    able = narrow(able, seat -> ablest.containsKey(seat.printer.id()));
    able = narrow(able, seat -> !job.refusedBy().contains(seat.printer.id()));
    List<Seat> healthy = able.stream().filter(seat -> seat.healthy).toList();
    List<Seat> worthATry = able.stream().filter(seat -> !seat.healthy && seat.open).toList();
    if (healthy.isEmpty()) {
      stuck.merge(queue.id(), 1, Integer::sum);
    } else {
      worthATry.forEach(this::probe);
    }
    if (!healthy.isEmpty() || !worthATry.isEmpty()) {
      assign(
          job,
          queue,
          new Choice(healthy.isEmpty() ? worthATry : healthy, ablest),
          able.size() == 1);
    }
  }

  private void assign(Ready job, Queue queue, Choice choice, boolean lastChoice) {
    Strategy strategy = queue.settings().handling().strategy();
    Seat seat = choice.by(strategy);
    if (seat.open) {
      starts.add(
          new Start(job, queue, seat.printer, lastChoice, !seat.trusted, choice.seconds(seat)));
    } else if (strategy != Strategy.PRIORITY
        && choice.seats().stream().anyMatch(other -> other.open)) {
      toReview.add(queue.id());
    }
    // Taking turns means waiting for the printer whose turn it is.
    if (strategy == Strategy.ROUND_ROBIN || (seat.open && !seat.trusted)) {
      closed.add(queue.id());
    }
    seat.open = false;
    seat.wait += choice.seconds(seat);
  }

  private void probe(Seat seat) {
    seat.open = false;
    probes.add(seat.printer);
  }

  /**
   * A preference that nobody meets, as when a job's printer has left the pool, is no preference.
   */
  private static List<Seat> narrow(List<Seat> seats, Predicate<Seat> preferred) {
    List<Seat> some = seats.stream().filter(preferred).toList();
    return some.isEmpty() ? seats : some;
  }
}
