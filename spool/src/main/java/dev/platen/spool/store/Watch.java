package dev.platen.spool.store;

import io.r2dbc.postgresql.PostgresqlConnectionFactory;
import io.r2dbc.postgresql.api.PostgresqlConnection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/**
 * The server's standing connection. It hears of changes to the site, and holds the lock that keeps
 * a second server away: that one would lack the documents, and take jobs in mid-send for crashed.
 */
final class Watch {
  static final String CHANNEL = "platen_site";

  private static final Logger LOG = LoggerFactory.getLogger(Watch.class);
  private static final long SERVER_LOCK = 0x506c6174656eL; // "Platen"

  private final PostgresqlConnectionFactory connections;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private final Disposable.Swap watching = Disposables.swap();

  Watch(PostgresqlConnectionFactory connections) {
    this.connections = connections;
  }

  /** Answers once the lock is held, and from then on takes it again after each lost connection. */
  Mono<Void> start() {
    return connect().doOnNext(first -> watching.update(follow(first).subscribe())).then();
  }

  void addListener(Runnable listener) {
    listeners.add(listener);
  }

  void stop() {
    watching.dispose();
  }

  private Mono<Void> follow(PostgresqlConnection first) {
    Mono<PostgresqlConnection> reconnect =
        connect()
            .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, Duration.ofSeconds(1)))
            .doOnNext(connection -> LOG.info("The database is back."));
    return listen(Mono.just(first)).then(listen(reconnect).repeat().then());
  }

  private Mono<Void> listen(Mono<PostgresqlConnection> connecting) {
    return Mono.usingWhen(
            connecting,
            connection ->
                connection
                    .getNotifications()
                    .map(notification -> true)
                    .startWith(true) // Anything may have changed while nobody listened.
                    .onBackpressureLatest()
                    .publishOn(Schedulers.boundedElastic(), 1)
                    .doOnNext(changed -> listeners.forEach(Runnable::run))
                    .then(),
            PostgresqlConnection::close)
        .onErrorComplete()
        .doOnSuccess(
            lost -> LOG.warn("The database is away. Jobs wait, and new ones are refused."));
  }

  private Mono<PostgresqlConnection> connect() {
    return connections
        .create()
        .flatMap(
            connection ->
                lock(new ConnectionSql(connection))
                    .thenReturn(connection)
                    .onErrorResume(failure -> connection.close().then(Mono.error(failure))));
  }

  private static Mono<Void> lock(Sql sql) {
    // The keep-alives free the lock within a minute if this whole machine dies.
    return sql.run(
            "SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 10;"
                + " SET tcp_keepalives_count = 3; LISTEN "
                + CHANNEL)
        .then(
            sql.one("SELECT pg_try_advisory_lock($1) AS held", row -> row.flag("held"), SERVER_LOCK)
                .filter(held -> held)
                .repeatWhenEmpty(tries -> tries.take(10).delayElements(Duration.ofMillis(200))))
        .switchIfEmpty(
            Mono.error(
                () ->
                    new DatabaseException(
                        "Another Platen server is using this database; stop it, or give this one"
                            + " a database of its own.",
                        null)))
        .then();
  }
}
