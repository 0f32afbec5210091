package dev.platen.spool.routing;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.platen.spool.connector.Connectors;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.job.Stage;
import dev.platen.spool.routing.Courier.Stop;
import dev.platen.spool.routing.Round.Start;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Gives waiting jobs their turns at printers.
 *
 * <p>It works in rounds, one at a time: note how the printers stand, ask the database what waits in
 * the queues that were woken, let a {@link Round} pair them, and start the {@link Turns}. Whatever
 * a round passes over is woken again when a printer comes free.
 *
 * <p>All state is touched at the {@link Desk}, and none of it is truth: it is rebuilt from the
 * rows.
 */
public final class Dispatcher {
  /** How many of a pool's jobs are planned together. */
  static final int FRONT = 32;

  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final Duration AFTER_FAILED_ROUND = Duration.ofSeconds(1);
  private static final Duration REVIEW = Duration.ofMillis(500);

  private final Site site;
  private final JobReads jobs;
  private final Desk desk = new Desk(this::proceed);
  private final Monitor monitor;
  private final Candidates candidates;
  private final Fleet fleet;
  private final Lookout lookout;
  private final Turns turns;

  private final Set<Integer> wokenQueues = new HashSet<>();
  private final Set<Printer> wokenPrinters = new HashSet<>();
  private final Set<Integer> underReview = new HashSet<>();
  private final List<Start> unclaimed = new ArrayList<>();
  private final Sinks.Empty<Void> drained = Sinks.empty();
  private boolean allWoken;
  private boolean inRound;
  private boolean draining;

  public Dispatcher(Site site, JobReads jobs, Connectors connectors, Courier courier) {
    this.site = site;
    this.jobs = jobs;
    monitor = new Monitor(site, connectors, printer -> desk.soon(() -> wokenPrinters.add(printer)));
    candidates = new Candidates(courier);
    fleet = new Fleet(monitor, jobs, candidates);
    lookout = new Lookout(desk, jobs, candidates);
    turns = new Turns(desk, fleet, connectors, courier, wokenPrinters::add);
  }

  public void start() {
    site.onChange(this::wakeAll);
    monitor.start();
  }

  public Fleet fleet() {
    return fleet;
  }

  /** This job has joined or left its queue, or changed in it. */
  public void wake(Job job) {
    desk.soon(
        () -> {
          wokenQueues.add(job.queueId());
          if (job.stage() == Stage.QUEUED) {
            lookout.joined(job);
          }
        });
  }

  public void wakeAll() {
    desk.soon(() -> allWoken = true);
  }

  /** Cuts short the job's turn, if it has one. */
  public void interrupt(int job) {
    desk.soon(
        () ->
            fleet.lanes().stream()
                .filter(lane -> lane.job() == job)
                .forEach(lane -> lane.stop(Stop.CANCEL)));
  }

  /** Starts no more turns, and completes when those under way have ended or been cut short. */
  public Mono<Void> drain(Duration patience) {
    monitor.stop();
    desk.soon(
        () -> {
          draining = true;
          fleet.lanes().stream()
              .filter(lane -> lane.job() == Lane.PROBE)
              .forEach(lane -> lane.stop(Stop.SHUTDOWN));
        });
    desk.later(patience, () -> fleet.lanes().forEach(lane -> lane.stop(Stop.SHUTDOWN)));
    return drained
        .asMono()
        .timeout(patience.plusSeconds(3), Mono.empty())
        .doFinally(signal -> desk.close());
  }

  private void proceed() {
    if (draining) {
      if (fleet.lanes().stream().noneMatch(Lane::inUse)) {
        drained.tryEmitEmpty();
      }
    } else if (!inRound && (allWoken || !wokenQueues.isEmpty() || !wokenPrinters.isEmpty())) {
      inRound = true;
      site.catalog()
          .publishOn(desk.scheduler())
          .flatMap(this::round)
          .subscribe(
              null,
              failure -> {
                LOG.debug("Looking for jobs to send failed.", failure);
                desk.later(AFTER_FAILED_ROUND, () -> inRound = false);
                wakeAll();
              },
              () -> desk.soon(() -> inRound = false));
    }
  }

  /**
   * Printers are taken as they stand before the query. One that comes free during it is left for
   * the next round, since the answer may predate the return of the job that it had.
   */
  private Mono<Void> round(Catalog catalog) {
    Map<Integer, Seat> seats = new HashMap<>();
    List<Queue> queues =
        takeWoken(catalog).stream().filter(queue -> seatMembers(queue, seats)).toList();
    if (queues.isEmpty()) {
      return Mono.empty();
    }
    Set<Integer> inTurn =
        fleet.lanes().stream().map(Lane::job).filter(job -> job != Lane.PROBE).collect(toSet());
    Round round = new Round(seats, inTurn, unclaimed);
    Map<Integer, Integer> depths =
        queues.stream().collect(toMap(Queue::id, each -> each.printers().size() == 1 ? 1 : FRONT));
    return jobs.ready(depths, inTurn)
        .flatMap(front -> candidates.of(front, job -> catalog.queue(job.queue()).orElseThrow()))
        .publishOn(desk.scheduler())
        .filter(front -> !draining)
        .flatMapMany(
            front -> {
              place(round, front);
              round.toProbe().forEach(turns::probe);
              return Flux.fromIterable(queues).filter(queue -> goesOnBehind(front, queue));
            })
        .concatMap(queue -> lookBehindTheFront(round, queue))
        .then();
  }

  /** Answers whether any of them can take a turn. */
  private boolean seatMembers(Queue queue, Map<Integer, Seat> seats) {
    boolean open = false;
    for (Printer printer : queue.printers()) {
      open |= seats.computeIfAbsent(printer.id(), id -> fleet.seat(printer, desk.now())).open;
    }
    return open;
  }

  private List<Queue> takeWoken(Catalog catalog) {
    wokenPrinters.forEach(
        printer -> catalog.queuesOf(printer).forEach(queue -> wokenQueues.add(queue.id())));
    List<Queue> woken =
        (allWoken
                ? catalog.queues().stream()
                : wokenQueues.stream().flatMap(id -> catalog.queue(id).stream()))
            .filter(queue -> !queue.paused())
            .toList();
    allWoken = false;
    wokenQueues.clear();
    wokenPrinters.clear();
    return woken;
  }

  private static boolean goesOnBehind(List<Candidate> front, Queue queue) {
    return queue.printers().size() > 1
        && front.stream().filter(job -> job.queue().id() == queue.id()).count() >= FRONT;
  }

  /** One page for each idle member, so that a long search holds up no other queue. */
  private Flux<Lookout.Found> lookBehindTheFront(Round round, Queue queue) {
    return Flux.fromIterable(round.unwanted(queue))
        .concatMap(printer -> lookout.search(queue, printer))
        .filter(found -> !draining)
        .doOnNext(
            found -> {
              place(round, found.jobs());
              if (found.readOn()) {
                wokenQueues.add(queue.id());
              }
            });
  }

  private void place(Round round, List<Candidate> waiting) {
    waiting.forEach(job -> round.place(job).ifPresent(this::startTurn));
    round.toReview().forEach(this::review);
  }

  private void startTurn(Start start) {
    unclaimed.add(start);
    turns.start(
        start,
        () -> {
          unclaimed.remove(start);
          wokenQueues.add(start.queue().id());
        });
  }

  private void review(int queue) {
    if (underReview.add(queue)) {
      desk.later(
          REVIEW,
          () -> {
            underReview.remove(queue);
            wokenQueues.add(queue);
          });
    }
  }
}
