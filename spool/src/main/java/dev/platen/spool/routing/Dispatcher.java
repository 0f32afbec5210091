package dev.platen.spool.routing;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.stream.Collectors.toSet;

import dev.platen.spool.connector.Connectors;
import dev.platen.spool.connector.Link;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.routing.Courier.Result;
import dev.platen.spool.routing.Courier.Stop;
import dev.platen.spool.routing.Round.Start;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import dev.platen.spool.store.Memo;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Gives waiting jobs their turns at printers.
 *
 * <p>It works in rounds, one at a time: note how the printers stand, ask the database what waits in
 * the queues that were woken, let a {@link Round} pair them, and start the turns. Whatever a round
 * passes over is woken again when a printer comes free.
 *
 * <p>All state is touched on one thread, and none of it is truth: it is rebuilt from the rows.
 */
public final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final Duration AFTER_FAILED_ROUND = Duration.ofSeconds(1);
  private static final Duration REVIEW = Duration.ofMillis(500);

  /** How far a pool looks past the jobs that have no healthy printer, and how far in all. */
  private static final int LOOK_AHEAD = 32;

  private static final int FURTHEST = 5000;

  /** A job as it was at one time, in a queue as it was at one time. */
  private record Version(int job, Instant changed, Queue queue) {}

  private final Site site;
  private final JobReads jobs;
  private final Connectors connectors;
  private final Courier courier;
  private final Monitor monitor;
  private final Fleet fleet;
  private final Memo<Version, Map<Integer, Usage>> ablest;

  private final Scheduler thread = Schedulers.newSingle("platen-dispatcher", true);

  /**
   * For publishOn, whose cancelling of tasks on {@link #thread} would take a lock on an event loop.
   */
  private final Scheduler hop = Schedulers.fromExecutor(this::soon);

  private final long epoch = System.nanoTime();
  private final Set<Integer> wokenQueues = new HashSet<>();
  private final Set<Printer> wokenPrinters = new HashSet<>();
  private final Set<Integer> held = new HashSet<>();
  private final Set<Integer> underReview = new HashSet<>();
  private final Map<Integer, Integer> stuck = new HashMap<>();
  private final Sinks.Empty<Void> drained = Sinks.empty();
  private boolean allWoken;
  private boolean inRound;
  private boolean draining;
  private long turns;

  public Dispatcher(Site site, JobReads jobs, Connectors connectors, Courier courier) {
    this.site = site;
    this.jobs = jobs;
    this.connectors = connectors;
    this.courier = courier;
    monitor = new Monitor(site, connectors, printer -> soon(() -> wokenPrinters.add(printer)));
    fleet = new Fleet(monitor);
    ablest =
        new Memo<>(
            2 * FURTHEST,
            Duration.ofHours(1),
            version -> courier.ablest(version.job(), version.queue()));
  }

  public void start() {
    site.onChange(this::wakeAll);
    monitor.start();
  }

  public Fleet fleet() {
    return fleet;
  }

  /** The front of this queue may have changed. */
  public void wake(int queue) {
    soon(() -> wokenQueues.add(queue));
  }

  public void wakeAll() {
    soon(() -> allWoken = true);
  }

  /** Cuts short the job's turn, if it has one. */
  public void interrupt(int job) {
    soon(
        () ->
            fleet.lanes().stream()
                .filter(lane -> lane.job() == job)
                .forEach(lane -> lane.stop(Stop.CANCEL)));
  }

  /** Starts no more turns, and completes when those under way have ended or been cut short. */
  public Mono<Void> drain(Duration patience) {
    monitor.stop();
    soon(() -> draining = true);
    later(patience, () -> fleet.lanes().forEach(lane -> lane.stop(Stop.SHUTDOWN)));
    return drained
        .asMono()
        .timeout(patience.plusSeconds(3), Mono.empty())
        .doFinally(signal -> thread.dispose());
  }

  private void soon(Runnable change) {
    later(Duration.ZERO, change);
  }

  /** Runs a change of state on the dispatcher's thread, and then does whatever it made possible. */
  private void later(Duration delay, Runnable change) {
    Runnable step =
        () -> {
          change.run();
          proceed();
        };
    try {
      thread.schedule(step, delay.toMillis(), MILLISECONDS);
    } catch (RejectedExecutionException stopped) {
      LOG.trace("The dispatcher has stopped; the next start finds the job.", stopped);
    }
  }

  private void proceed() {
    if (draining) {
      if (fleet.lanes().stream().noneMatch(Lane::inUse)) {
        drained.tryEmitEmpty();
      }
    } else if (!inRound && (allWoken || !wokenQueues.isEmpty() || !wokenPrinters.isEmpty())) {
      inRound = true;
      site.catalog()
          .publishOn(hop)
          .flatMap(this::round)
          .subscribe(
              null,
              failure -> {
                LOG.debug("Looking for jobs to send failed.", failure);
                later(AFTER_FAILED_ROUND, () -> inRound = false);
                wakeAll();
              },
              () -> soon(() -> inRound = false));
    }
  }

  /**
   * Printers are taken as they stand before the query. One that comes free during it is left for
   * the next round, since the answer may predate the return of the job that it had.
   */
  private Mono<Void> round(Catalog catalog) {
    Map<Integer, Seat> seats = new HashMap<>();
    Map<Integer, Integer> depths = new HashMap<>();
    double now = now();
    for (Queue queue : takeWoken(catalog)) {
      List<Seat> members =
          queue.printers().stream()
              .map(each -> seats.computeIfAbsent(each.id(), id -> fleet.seat(each, now)))
              .toList();
      if (members.stream().anyMatch(seat -> seat.open)) {
        depths.put(
            queue.id(),
            members.size() == 1
                ? 1
                : Math.min(FURTHEST, stuck.getOrDefault(queue.id(), 0) + LOOK_AHEAD));
      }
    }
    if (depths.isEmpty()) {
      return Mono.empty();
    }
    Set<Integer> inTurn =
        fleet.lanes().stream().map(Lane::job).filter(job -> job != Lane.PROBE).collect(toSet());
    Round round = new Round(seats);
    return jobs.ready(depths, inTurn)
        .flatMapMany(Flux::fromIterable)
        .flatMapSequential(job -> placing(round, job, catalog.queue(job.queue()).orElseThrow()), 4)
        .collectList()
        .publishOn(hop)
        .filter(steps -> !draining)
        .doOnNext(
            steps -> {
              steps.forEach(Runnable::run);
              carryOut(round, depths.keySet());
            })
        .then();
  }

  private Set<Queue> takeWoken(Catalog catalog) {
    wokenPrinters.forEach(
        printer -> catalog.queuesOf(printer).forEach(queue -> wokenQueues.add(queue.id())));
    Set<Queue> woken = Collections.newSetFromMap(new IdentityHashMap<>());
    (allWoken
            ? catalog.queues().stream()
            : wokenQueues.stream().flatMap(id -> catalog.queue(id).stream()))
        .filter(queue -> !queue.paused() && !held.contains(queue.id()))
        .forEach(woken::add);
    allWoken = false;
    wokenQueues.clear();
    wokenPrinters.clear();
    return woken;
  }

  private Mono<Runnable> placing(Round round, Ready job, Queue queue) {
    Mono<Map<Integer, Usage>> able =
        queue.printers().size() == 1
            ? Mono.just(Map.of())
            : ablest.get(new Version(job.job(), job.changed(), queue));
    return able.map(usage -> () -> round.place(job, queue, usage));
  }

  private void carryOut(Round round, Set<Integer> queues) {
    round.starts.forEach(this::startTurn);
    round.probes.forEach(this::probe);
    for (int queue : queues) {
      int now = round.stuck.getOrDefault(queue, 0);
      if (now > Objects.requireNonNullElse(stuck.put(queue, now), 0)) {
        wokenQueues.add(queue); // Look further ahead.
      }
    }
    for (int queue : round.toReview) {
      if (underReview.add(queue)) {
        later(
            REVIEW,
            () -> {
              underReview.remove(queue);
              wokenQueues.add(queue);
            });
      }
    }
  }

  private void startTurn(Start start) {
    Printer printer = start.printer();
    int queue = start.queue().id();
    Lane lane = fleet.lane(printer);
    Mono<Stop> stop = lane.take(start.job().job(), ++turns);
    lane.pace().begin(now(), start.expectedSeconds());
    if (start.holdsQueue()) {
      held.add(queue);
    }
    Sinks.Empty<Void> claim = Sinks.empty();
    claim.asMono().subscribe(null, null, () -> soon(() -> reopen(start)));
    courier
        .deliver(
            new Courier.Turn(
                start.job().job(),
                start.queue(),
                printer,
                start.lastChoice(),
                claim::tryEmitEmpty,
                stop))
        .subscribe(
            result -> {
              soon(() -> endTurn(printer, result, start.queue().printers()));
              claim.tryEmitEmpty();
            });
  }

  private void reopen(Start start) {
    if (start.holdsQueue()) {
      held.remove(start.queue().id());
    }
    wokenQueues.add(start.queue().id());
  }

  private void probe(Printer printer) {
    Lane lane = fleet.lane(printer);
    Mono<Stop> stop = lane.take(Lane.PROBE, lane.lastTurn());
    lane.pace().begin(now(), 0);
    Mono.defer(() -> connectors.forDevice(printer.device()).connect())
        .doOnNext(Link::close)
        .takeUntilOther(stop)
        .thenReturn(Result.NOTHING_SENT)
        .onErrorResume(
            failure -> Mono.just(new Result(String.valueOf(failure.getMessage()), 0, false)))
        .zipWith(
            site.catalog().map(catalog -> poolMates(catalog, printer)).onErrorReturn(List.of()))
        .subscribe(found -> soon(() -> endTurn(printer, found.getT1(), found.getT2())));
  }

  private void endTurn(Printer printer, Result result, List<Printer> mates) {
    Lane lane = fleet.lane(printer);
    int job = lane.job();
    String trouble = result.trouble();
    lane.pace().end(now(), result, printer.capabilities().pagesPerMinute());
    monitor.used(printer);
    wokenPrinters.add(printer);
    if (trouble == null) {
      if (lane.trouble() != null) {
        LOG.info("printer {} is back", printer.name());
        lane.pace().levelWith(now(), leastWait(mates));
      }
      lane.succeed(now(), result.sides() > 0);
      return;
    }
    if (job != Lane.PROBE && !trouble.equals(lane.trouble())) {
      LOG.warn(
          "job {} not taken by printer {}, which will be tried again: {}",
          job,
          printer.name(),
          trouble);
    }
    later(
        lane.fail(trouble),
        () -> {
          lane.endRest();
          wokenPrinters.add(printer);
        });
  }

  private double leastWait(List<Printer> printers) {
    return printers.stream()
        .map(each -> fleet.seat(each, now()))
        .filter(seat -> seat.healthy)
        .mapToDouble(seat -> seat.wait)
        .min()
        .orElse(0);
  }

  private static List<Printer> poolMates(Catalog catalog, Printer printer) {
    return catalog.queuesOf(printer).stream().flatMap(queue -> queue.printers().stream()).toList();
  }

  private double now() {
    return (double) (System.nanoTime() - epoch) / 1e9;
  }
}
