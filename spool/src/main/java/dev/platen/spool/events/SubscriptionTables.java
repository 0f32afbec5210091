package dev.platen.spool.events;

import static dev.platen.spool.store.Sql.orNull;

import dev.platen.spool.job.Job;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.pipeline.Actor.Standing;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.site.UserName;
import dev.platen.spool.store.Columns;
import dev.platen.spool.store.Keywords;
import dev.platen.spool.store.Sql;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Reads and writes subscriptions and their notifications. */
record SubscriptionTables(Sql sql) {
  private static final String LIVE = "(expires_at IS NULL OR expires_at > now())";
  private static final String LEASE_END = "now() + %s * interval '1 second'";

  /**
   * A queue that someone watches.
   *
   * @param queue its id, or 0 for all
   * @param itself whether they watch its own state, and not only its jobs
   */
  record Watched(int queue, boolean itself) {
    boolean covers(int id) {
      return queue == 0 || queue == id;
    }
  }

  /** Empty if the server or the owner has too many. */
  Mono<Subscription> add(Actor owner, Interest interest) {
    return sql.one(
        """
        INSERT INTO subscriptions (queue_id, job_id, owner, proven, events, user_data, lease_seconds, expires_at)
        SELECT $1, $2, $3, $4, $5, $6, $7, CASE WHEN $2 IS NULL THEN %s END
        FROM subscriptions WHERE %s
        HAVING count(*) < $8 AND count(*) FILTER (WHERE owner = $3) < $9 RETURNING *
        """
            .formatted(LEASE_END.formatted("$7"), LIVE),
        SubscriptionTables::subscription,
        orNull(interest.queue(), Integer.class),
        orNull(interest.job(), Integer.class),
        owner.name().text(),
        owner.standing() != Standing.CLAIMED,
        keywords(interest.events()),
        interest.userData(),
        (int) interest.lease().toSeconds(),
        Subscriptions.MOST,
        Subscriptions.MOST_FOR_A_USER);
  }

  Mono<Subscription> find(int id) {
    return sql.one(
        "SELECT * FROM subscriptions WHERE id = $1 AND " + LIVE,
        SubscriptionTables::subscription,
        id);
  }

  Mono<List<Subscription>> list(@Nullable Integer queue, @Nullable Integer job) {
    return sql.all(
        "SELECT * FROM subscriptions WHERE ($1 IS NULL OR queue_id = $1) AND job_id IS NOT DISTINCT FROM $2 AND "
            + LIVE
            + " ORDER BY id",
        SubscriptionTables::subscription,
        orNull(queue, Integer.class),
        orNull(job, Integer.class));
  }

  Mono<Void> renew(int id, Duration lease) {
    return sql.run(
        "UPDATE subscriptions SET lease_seconds = $2, expires_at = "
            + LEASE_END.formatted("$2")
            + " WHERE id = $1",
        id,
        (int) lease.toSeconds());
  }

  Mono<Void> remove(int id) {
    return sql.run("DELETE FROM subscriptions WHERE id = $1", id);
  }

  Mono<List<Notification>> notifications(int subscription, int from) {
    return sql.all(
        "SELECT * FROM notifications WHERE subscription_id = $1 AND sequence >= $2 ORDER BY sequence LIMIT $3",
        row ->
            new Notification(
                row.integer("sequence"),
                Keywords.parse(Event.class, row.text("event")),
                row.integer("queue_id"),
                row.orNull("job_id", Integer.class),
                row.text("state"),
                row.text("reason"),
                row.bigint("sides"),
                row.time("made_at")),
        subscription,
        from,
        Subscriptions.MOST_KEPT);
  }

  /**
   * Tells those who watch the job, and unless {@code catchingUp}, those who watch its queue. A
   * job's own watchers never hear of a state twice, or of one older than they have seen.
   */
  Mono<Void> record(Event event, Job job, boolean catchingUp) {
    Mono<Void> notify =
        notify(
            event,
            "(job_id = $4 AND job_seen_at < $8) OR (job_id IS NULL AND NOT $9 AND coalesce(queue_id, $3) = $3)",
            job.queueId(),
            job.id(),
            job.state().keyword(),
            job.status().reason().keyword(),
            job.progress().used().sides(),
            job.times().changed(),
            catchingUp);
    return job.state().ended()
        ? notify.then(
            sql.run(
                "UPDATE subscriptions SET expires_at = "
                    + LEASE_END.formatted("$2")
                    + " WHERE job_id = $1 AND expires_at IS NULL",
                job.id(),
                (int) Subscriptions.EVENT_LIFE.toSeconds()))
        : notify;
  }

  Mono<Void> record(Event event, int queue, QueueStatus status) {
    return notify(
        event,
        "coalesce(queue_id, $3) = $3 AND (job_id IS NULL OR expires_at IS NULL)",
        queue,
        orNull(null, Integer.class),
        Keywords.of(status.state()),
        status.reason(),
        0L,
        Instant.EPOCH);
  }

  Mono<List<Watched>> watched() {
    return sql.all(
        "SELECT DISTINCT coalesce(queue_id, 0) AS queue, events::text LIKE '%printer-%' AS itself FROM subscriptions WHERE "
            + LIVE,
        row -> new Watched(row.integer("queue"), row.flag("itself")));
  }

  /** Also ends the subscriptions of jobs whose end was lost in a crash. */
  Mono<Void> purge() {
    int life = (int) Subscriptions.EVENT_LIFE.toSeconds();
    return sql.run(
            """
            DELETE FROM subscriptions s WHERE NOT %s
              OR (SELECT ended_at FROM jobs WHERE id = s.job_id) < now() - 2 * $1 * interval '1 second'
            """
                .formatted(LIVE),
            life)
        .then(
            sql.run(
                """
                DELETE FROM notifications USING subscriptions s WHERE s.id = subscription_id
                  AND (made_at < now() - $1 * interval '1 second' OR sequence <= last_sequence - $2)
                """,
                life,
                Subscriptions.MOST_KEPT));
  }

  /**
   * {@code values} are $3 and up: queue, job, state, reason, sides, the job's time, and any more.
   */
  private Mono<Void> notify(Event event, String audience, Object... values) {
    Object[] arguments = new Object[values.length + 2];
    arguments[0] = Keywords.of(event);
    arguments[1] = keywords(event.withWider());
    System.arraycopy(values, 0, arguments, 2, values.length);
    return sql.run(
        """
        WITH told AS (
          UPDATE subscriptions SET last_sequence = last_sequence + 1, job_seen_at = greatest(job_seen_at, $8)
          WHERE events && $2::text[] AND (%s) AND %s RETURNING id, last_sequence)
        INSERT INTO notifications SELECT id, last_sequence, $1, $3, $4, $5, $6, $7 FROM told
        """
            .formatted(audience, LIVE),
        arguments);
  }

  private static String[] keywords(List<Event> events) {
    return events.stream().map(Keywords::of).toArray(String[]::new);
  }

  private static Subscription subscription(Columns row) {
    return new Subscription(
        row.integer("id"),
        new Actor(
            new UserName(row.text("owner")),
            row.flag("proven") ? Standing.PROVEN : Standing.CLAIMED),
        new Interest(
            row.orNull("queue_id", Integer.class),
            row.orNull("job_id", Integer.class),
            Arrays.stream(row.get("events", String[].class))
                .map(each -> Keywords.parse(Event.class, each))
                .toList(),
            row.text("user_data"),
            Duration.ofSeconds(row.integer("lease_seconds"))),
        row.orNull("expires_at", Instant.class),
        row.integer("last_sequence"));
  }
}
