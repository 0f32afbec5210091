package dev.platen.spool.routing;

import static java.util.Objects.requireNonNull;

import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * One pass over the waiting jobs, oldest first. Each is planned onto a printer, but only a job that
 * is first for a free printer starts; the rest is forgotten and planned afresh next time, so a job
 * is bound as late as can be.
 */
final class Round {
  /**
   * A turn to start.
   *
   * @param fallbacks where the job would go if its printer turns out to be away. Later jobs of its
   *     queue stay off these until it is claimed, so that it keeps its place.
   */
  record Start(
      Ready job,
      Queue queue,
      Printer printer,
      boolean lastChoice,
      List<Printer> fallbacks,
      double expectedSeconds) {}

  private record Member(int queue, int printer) {
    Member(Queue queue, Printer printer) {
      this(queue.id(), printer.id());
    }
  }

  private final Map<Integer, Seat> seats;
  private final Set<Integer> placed = new HashSet<>();
  private final Set<Member> wanted = new HashSet<>();
  private final Set<Member> keptForAnEarlierJob = new HashSet<>();
  private final Set<Integer> toReview = new HashSet<>();

  /**
   * @param inTurn the jobs that printers have already
   * @param unclaimed earlier starts whose jobs may yet come back
   */
  Round(Map<Integer, Seat> seats, Set<Integer> inTurn, Collection<Start> unclaimed) {
    this.seats = seats;
    placed.addAll(inTurn);
    unclaimed.forEach(start -> keep(start.queue(), start.fallbacks()));
  }

  /** Plans the next job, and answers with its turn if it can start now. */
  Optional<Start> place(Candidate job) {
    if (!placed.add(job.job().job())) {
      return Optional.empty();
    }
    Queue queue = job.queue();
    List<Printer> able = job.able();
    able.forEach(printer -> wanted.add(new Member(queue, printer)));
    boolean byTurns = queue.settings().handling().strategy() == Strategy.ROUND_ROBIN;
    List<Seat> among =
        usable(able).stream().filter(seat -> !byTurns || !kept(queue, seat)).toList();
    if (among.isEmpty()) {
      return Optional.empty();
    }
    Choice choice = new Choice(among, job.ablest());
    Seat seat = choice.by(queue.settings().handling().strategy());
    Optional<Start> start =
        seat.open && !kept(queue, seat)
            ? Optional.of(start(job, seat, choice.seconds(seat)))
            : Optional.empty();
    if (start.isEmpty() && among.stream().anyMatch(other -> other.open)) {
      toReview.add(queue.id());
    }
    if (start.isEmpty() && byTurns) {
      keep(queue, able); // Taking turns means waiting for the printer whose turn it is.
    }
    seat.open = false;
    seat.wait += choice.seconds(seat);
    return start;
  }

  /** The free members that could print none of the queue's jobs so far. */
  List<Printer> unwanted(Queue queue) {
    return queue.printers().stream()
        .filter(printer -> seat(printer).open && seat(printer).healthy)
        .filter(printer -> !wanted.contains(new Member(queue, printer)))
        .toList();
  }

  /** The failing printers that have rested, and that no job is going to try. */
  List<Printer> toProbe() {
    return seats.values().stream()
        .filter(seat -> seat.open && seat.failing)
        .map(seat -> seat.printer)
        .toList();
  }

  /** The queues that passed a free printer over for one that time may prove slow or stalled. */
  Set<Integer> toReview() {
    return toReview;
  }

  private Start start(Candidate job, Seat seat, double seconds) {
    List<Printer> others = new ArrayList<>(job.able());
    others.removeIf(printer -> printer.id() == seat.printer.id());
    List<Printer> fallbacks = seat.trusted ? List.of() : others;
    keep(job.queue(), fallbacks);
    seat.lastTurn = Long.MAX_VALUE;
    return new Start(job.job(), job.queue(), seat.printer, others.isEmpty(), fallbacks, seconds);
  }

  /** The healthy ones, or with none of those, any that can be tried. */
  private List<Seat> usable(List<Printer> able) {
    List<Seat> all = able.stream().map(this::seat).toList();
    List<Seat> healthy = all.stream().filter(seat -> seat.healthy).toList();
    return healthy.isEmpty() ? all.stream().filter(seat -> seat.open).toList() : healthy;
  }

  private void keep(Queue queue, List<Printer> printers) {
    printers.forEach(printer -> keptForAnEarlierJob.add(new Member(queue, printer)));
  }

  private boolean kept(Queue queue, Seat seat) {
    return keptForAnEarlierJob.contains(new Member(queue, seat.printer));
  }

  private Seat seat(Printer printer) {
    return requireNonNull(seats.get(printer.id()));
  }
}
