package dev.platen.spool.routing;

import static java.util.Comparator.comparingLong;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.stream.Collectors.joining;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Connectors;
import dev.platen.spool.connector.Link;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.RejectedExecutionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * Pairs the job at the front of each queue with a free printer.
 *
 * <p>It works in rounds, one at a time: note which printers are free, ask the database what is
 * ready in the queues that were woken, and start a turn for each pair. A turn connects first and
 * claims the job second, so a printer that is away costs no write and puts no job in doubt. Until
 * the claim, the queue offers nothing else, which keeps its order. A printer that failed last time
 * is tried on the side, so that it never holds a pool up.
 *
 * <p>All state is touched on one thread, and none of it is truth: it is rebuilt from the rows.
 */
public final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final Duration AFTER_FAILED_ROUND = Duration.ofSeconds(1);

  private final Site site;
  private final JobReads jobs;
  private final Connectors connectors;
  private final Courier courier;

  private final Scheduler thread = Schedulers.newSingle("platen-dispatcher", true);
  private final Map<Integer, Lane> lanes = new ConcurrentHashMap<>();
  private final Set<Integer> woken = new HashSet<>();
  private final Set<Ready> unclaimed = new HashSet<>();
  private final Sinks.Empty<Void> drained = Sinks.empty();
  private boolean inRound;
  private boolean draining;
  private long turns;

  public Dispatcher(Site site, JobReads jobs, Connectors connectors, Courier courier) {
    this.site = site;
    this.jobs = jobs;
    this.connectors = connectors;
    this.courier = courier;
  }

  /** The front of this queue may have changed. */
  public void wake(int queue) {
    later(Duration.ZERO, () -> woken.add(queue));
  }

  public void wakeAll() {
    site.catalog()
        .subscribe(
            catalog -> later(Duration.ZERO, () -> wake(catalog.queues())),
            failure -> later(AFTER_FAILED_ROUND, this::wakeAll));
  }

  /** Cuts short the sending of this job, if it is being sent. */
  public void interrupt(int job) {
    later(
        Duration.ZERO,
        () -> lanes.values().stream().filter(lane -> lane.carries(job)).forEach(Lane::stop));
  }

  /**
   * Why the queue cannot print, if it is paused or every one of its printers failed when last
   * tried.
   */
  public Optional<String> obstacle(Queue queue) {
    if (queue.paused()) {
      return Optional.of("The queue is paused; an operator can resume it.");
    }
    List<String> troubles = new ArrayList<>();
    for (Printer printer : queue.printers()) {
      String trouble = lane(printer).trouble();
      if (trouble == null) {
        return Optional.empty();
      }
      troubles.add(printer.name() + " (" + trouble + ")");
    }
    return Optional.of(
        troubles.stream()
            .collect(joining(" or ", "Waiting for ", "; it is tried again by itself.")));
  }

  /** Starts no more turns, and completes when those under way have ended or been cut short. */
  public Mono<Void> drain(Duration patience) {
    later(Duration.ZERO, () -> draining = true);
    later(patience, () -> lanes.values().forEach(Lane::stop));
    return drained
        .asMono()
        .timeout(patience.plusSeconds(3), Mono.empty())
        .doFinally(signal -> thread.dispose());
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
      if (lanes.values().stream().noneMatch(Lane::inUse)) {
        drained.tryEmitEmpty();
      }
    } else if (!inRound && !woken.isEmpty()) {
      inRound = true;
      site.catalog()
          .publishOn(thread)
          .flatMap(this::round)
          .subscribe(
              null,
              failure -> {
                LOG.debug("Looking for jobs to send failed.", failure);
                later(AFTER_FAILED_ROUND, () -> inRound = false);
                wakeAll();
              },
              () -> later(Duration.ZERO, () -> inRound = false));
    }
  }

  /**
   * A printer freed during the query is left for the next round, since the answer may predate the
   * return of the job that it had. Whatever is passed over is woken again by a claim or a printer.
   */
  private Mono<Void> round(Catalog catalog) {
    Set<Integer> queues = new HashSet<>(woken);
    woken.clear();
    unclaimed.forEach(ready -> queues.remove(ready.queue()));
    Set<Printer> free = new HashSet<>();
    List<Integer> asked = new ArrayList<>();
    for (int id : queues) {
      List<Printer> members =
          members(catalog, id).stream().filter(each -> lane(each).free()).toList();
      if (!members.isEmpty()) {
        free.addAll(members);
        asked.add(id);
      }
    }
    return asked.isEmpty()
        ? Mono.empty()
        : jobs.ready(asked)
            .publishOn(thread)
            .filter(readies -> !draining)
            .doOnNext(readies -> readies.forEach(ready -> offer(catalog, ready, free)))
            .then();
  }

  private void offer(Catalog catalog, Ready ready, Set<Printer> free) {
    List<Printer> members = members(catalog, ready.queue());
    List<Printer> begun =
        members.stream()
            .filter(each -> Integer.valueOf(each.id()).equals(ready.printer()))
            .toList();
    List<Printer> choices =
        (begun.isEmpty() ? members : begun)
            .stream()
                .filter(free::contains)
                .sorted(comparingLong(each -> lane(each).lastTurn()))
                .toList();
    for (Printer printer : choices) {
      boolean healthy = lane(printer).trouble() == null;
      if (!healthy || unclaimed.add(ready)) {
        free.remove(printer);
        startTurn(catalog, ready, printer, healthy);
      }
    }
  }

  private void startTurn(Catalog catalog, Ready ready, Printer printer, boolean holdsQueue) {
    Mono<Void> stop = lane(printer).take(ready.job(), ++turns);
    Sinks.Empty<Void> claim = Sinks.empty();
    claim
        .asMono()
        .subscribe(null, null, () -> later(Duration.ZERO, () -> reopen(ready, holdsQueue)));
    Mono.defer(
            () -> {
              Connector connector = connectors.forAddress(printer.uri());
              return connector
                  .connect()
                  .takeUntilOther(stop)
                  .doOnDiscard(Link.class, Link::close)
                  .flatMap(
                      link ->
                          Mono.using(
                              () -> link,
                              open ->
                                  courier.deliver(
                                      new Courier.Turn(
                                          ready.job(),
                                          printer,
                                          connector,
                                          open,
                                          claim::tryEmitEmpty,
                                          stop)),
                              Link::close));
            })
        .onErrorResume(
            failure -> Mono.just(new Outcome.NotTaken(String.valueOf(failure.getMessage()))))
        .ofType(Outcome.NotTaken.class)
        .singleOptional()
        .subscribe(
            refusal -> {
              later(Duration.ZERO, () -> endTurn(catalog, ready, printer, refusal));
              claim.tryEmitEmpty();
            });
  }

  private void reopen(Ready ready, boolean heldQueue) {
    if (heldQueue) {
      unclaimed.remove(ready);
    }
    woken.add(ready.queue());
  }

  private void endTurn(
      Catalog catalog, Ready ready, Printer printer, Optional<Outcome.NotTaken> refusal) {
    Lane lane = lane(printer);
    if (refusal.isEmpty()) {
      if (lane.trouble() != null) {
        LOG.info("printer {} is back", printer.name());
      }
      lane.succeed();
      wakeQueuesOf(catalog, printer);
      return;
    }
    String reason = refusal.get().reason();
    if (!reason.equals(lane.trouble())) {
      LOG.warn(
          "job {} not taken by printer {}, which will be tried again: {}",
          ready.job(),
          printer.name(),
          reason);
    }
    woken.add(ready.queue());
    later(
        lane.fail(reason),
        () -> {
          lane.endRest();
          wakeQueuesOf(catalog, printer);
        });
  }

  /** Also asks the newest catalog, in which the printer may have joined another queue. */
  private void wakeQueuesOf(Catalog known, Printer printer) {
    wake(known.queuesOf(printer));
    site.catalog()
        .filter(newest -> !newest.equals(known))
        .subscribe(
            newest -> later(Duration.ZERO, () -> wake(newest.queuesOf(printer))),
            failure -> later(AFTER_FAILED_ROUND, this::wakeAll));
  }

  private void wake(List<Queue> queues) {
    queues.forEach(queue -> woken.add(queue.id()));
  }

  /** None while the queue is paused. */
  private static List<Printer> members(Catalog catalog, int queue) {
    return catalog
        .queue(queue)
        .filter(found -> !found.paused())
        .map(Queue::printers)
        .orElse(List.of());
  }

  private Lane lane(Printer printer) {
    return lanes.computeIfAbsent(printer.id(), id -> new Lane());
  }
}
