package dev.platen.spool.events;

import dev.platen.spool.events.SubscriptionTables.Watched;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobReads;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import dev.platen.spool.store.Database;
import dev.platen.spool.store.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Keeps subscriptions and feeds them. Jobs' events are written as they happen. Queues are looked at
 * each second, so a state that lasts less may pass unseen. A queue that nobody watches costs
 * nothing.
 */
public final class Subscriptions implements AutoCloseable {
  public static final Duration EVENT_LIFE = Duration.ofMinutes(5);
  public static final Duration LONGEST_LEASE = Duration.ofDays(7);

  static final int MOST = 10_000;
  static final int MOST_FOR_A_USER = 200;
  static final int MOST_KEPT = 500;

  private static final int LOOKS_TO_A_PURGE = 30;

  private record Seen(QueueStatus.State state, String reason, Instant configured) {}

  private final Database database;
  private final Site site;
  private final Spool spool;

  private final Map<Integer, Seen> seen = new ConcurrentHashMap<>();
  private final Disposable looking;

  /** Null until it has been read. It may name too much, but never too little. */
  private volatile @Nullable List<Watched> watched;

  public Subscriptions(Database database, Site site, Spool spool) {
    this.database = database;
    this.site = site;
    this.spool = spool;
    spool.onJobChange(this::changed);
    looking =
        Flux.interval(Duration.ZERO, Duration.ofSeconds(1))
            .onBackpressureDrop()
            .concatMap(
                tick ->
                    (tick % LOOKS_TO_A_PURGE == 0 || watched == null ? purge() : lookAtQueues())
                        .onErrorComplete(),
                0)
            .subscribe();
  }

  /** Empty if there are too many. A job's subscription starts with how the job stands. */
  public Mono<Subscription> add(Actor owner, Interest interest) {
    return database
        .write(
            sql ->
                new SubscriptionTables(sql)
                    .add(owner, interest)
                    .delayUntil(added -> catchUp(sql, interest.job()).then(readWatched(sql))))
        .delayUntil(added -> lookAtQueues());
  }

  /** Empty if it has ended. */
  public Mono<Subscription> find(int id) {
    return new SubscriptionTables(database).find(id);
  }

  /** Those of one job, or if that is null, those for a whole queue. A null queue means any. */
  public Mono<List<Subscription>> list(@Nullable Integer queue, @Nullable Integer job) {
    return new SubscriptionTables(database).list(queue, job);
  }

  public Mono<Void> renew(Subscription subscription, Duration lease) {
    return write(tables -> tables.renew(subscription.id(), lease));
  }

  public Mono<Void> cancel(Subscription subscription) {
    return write(tables -> tables.remove(subscription.id()));
  }

  /** From that sequence number on. */
  public Mono<List<Notification>> notifications(Subscription subscription, int from) {
    return new SubscriptionTables(database).notifications(subscription.id(), from);
  }

  @Override
  public void close() {
    looking.dispose();
  }

  private static Mono<Void> catchUp(Sql sql, @Nullable Integer job) {
    return Mono.justOrEmpty(job)
        .flatMap(new JobReads(sql)::find)
        .flatMap(
            now ->
                new SubscriptionTables(sql)
                    .record(
                        now.state().ended() ? Event.JOB_COMPLETED : Event.JOB_CREATED, now, true));
  }

  /**
   * The write is queued at once, so that events keep their order. It is skipped if none listens.
   */
  private void changed(Job job) {
    List<Watched> known = watched;
    if (known != null && known.stream().noneMatch(each -> each.covers(job.queueId()))) {
      return;
    }
    Event event =
        job.state().ended()
            ? Event.JOB_COMPLETED
            : job.times().changed().equals(job.times().created())
                ? Event.JOB_CREATED
                : Event.JOB_STATE_CHANGED;
    write(tables -> tables.record(event, job, false)).onErrorComplete().subscribe();
  }

  private Mono<Void> purge() {
    return database.write(sql -> new SubscriptionTables(sql).purge().then(readWatched(sql)));
  }

  /** Inside a write, so that an older reading can never replace a newer one. */
  private Mono<Void> readWatched(Sql sql) {
    return new SubscriptionTables(sql).watched().doOnNext(now -> watched = now).then();
  }

  private Mono<Void> lookAtQueues() {
    List<Watched> known = watched;
    List<Watched> wanted =
        known == null ? List.of() : known.stream().filter(Watched::itself).toList();
    seen.keySet().removeIf(queue -> wanted.stream().noneMatch(each -> each.covers(queue)));
    return site.catalog()
        .filter(catalog -> !wanted.isEmpty())
        .flatMapIterable(Catalog::queues)
        .filter(queue -> wanted.stream().anyMatch(each -> each.covers(queue.id())))
        .concatMap(queue -> spool.status(queue).flatMap(status -> compare(queue, status)))
        .then();
  }

  private Mono<Void> compare(Queue queue, QueueStatus status) {
    Seen before = seen.put(queue.id(), new Seen(status.state(), status.reason(), queue.changed()));
    if (before == null) {
      return Mono.empty();
    }
    List<Event> events = new ArrayList<>();
    if (before.state() != status.state() || !before.reason().equals(status.reason())) {
      events.add(queue.paused() ? Event.PRINTER_STOPPED : Event.PRINTER_STATE_CHANGED);
    }
    if (!before.configured().equals(queue.changed())) {
      events.add(Event.PRINTER_CONFIG_CHANGED);
    }
    return Flux.fromIterable(events)
        .concatMap(event -> write(tables -> tables.record(event, queue.id(), status)))
        .then();
  }

  private Mono<Void> write(Function<SubscriptionTables, Mono<Void>> work) {
    return database.write(sql -> work.apply(new SubscriptionTables(sql)));
  }
}
