package dev.platen.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.platen.auth.Throttle.Seat;
import dev.platen.spool.pipeline.Actor;
import dev.platen.spool.site.ApiTokens;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.User;
import dev.platen.spool.site.UserName;
import dev.platen.spool.store.Digest;
import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Turns an Authorization header into an {@link Actor}. Clients send their password with every
 * request, so each verdict is remembered, right or wrong: a right password costs one hash, and a
 * stale saved one counts as one failure however often a phone repeats it.
 */
public final class Logins {
  private static final Logger LOG = LoggerFactory.getLogger(Logins.class);
  private static final Duration MEMORY = Duration.ofHours(12);

  /**
   * A password tried at a seat.
   *
   * @param fingerprint of the password and the stored hash, so a new password voids the verdict
   */
  private record Attempt(Seat seat, String fingerprint) {}

  private final String pepper = UUID.randomUUID().toString();
  private final Site site;
  private final ApiTokens tokens;
  private final Checker checker;
  private final Throttle throttle;
  private final Cache<Attempt, CompletableFuture<Boolean>> verdicts;

  public Logins(Site site, ApiTokens tokens) {
    this(site, tokens, new Checker(Checker.PLACES, Passwords::matches), InstantSource.system());
  }

  Logins(Site site, ApiTokens tokens, Checker checker, InstantSource clock) {
    this.site = site;
    this.tokens = tokens;
    this.checker = checker;
    throttle = new Throttle(clock);
    verdicts =
        Caffeine.newBuilder()
            .maximumSize(20_000)
            .expireAfterAccess(MEMORY)
            .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
            .build();
  }

  /**
   * Never empty: it fails with {@link LoginException}. A header that is missing, unreadable or has
   * an empty password is {@link LoginException.Kind#WRONG}, and counts toward no limit.
   */
  public Mono<Actor> logIn(@Nullable String authorizationHeader, InetAddress from) {
    return Mono.defer(() -> Mono.justOrEmpty(Credentials.in(authorizationHeader)))
        .switchIfEmpty(Mono.error(LoginException::missing))
        .flatMap(given -> identify(given, from))
        .switchIfEmpty(Mono.error(LoginException::wrong));
  }

  private Mono<Actor> identify(Credentials given, InetAddress from) {
    UserName name = given.user();
    if (name == null) {
      return administrator(given.secret());
    }
    return site.user(name)
        .mapNotNull(User::passwordHash)
        .singleOptional()
        .flatMap(hash -> withPassword(new Seat(name, from), given.secret(), hash));
  }

  private Mono<Actor> withPassword(Seat seat, String password, Optional<String> hash) {
    Attempt attempt = new Attempt(seat, Digest.of(pepper + hash.orElse("") + "\n" + password));
    Actor user = new Actor(seat.user(), Actor.Standing.PROVEN);
    // A remembered success is throttled too, or guesses could be tried against it for nothing.
    if (wasRight(verdicts.getIfPresent(attempt)) && throttle.waitFor(seat).isZero()) {
      return Mono.just(user);
    }
    Mono<Boolean> verdict = Mono.fromFuture(() -> verdict(attempt, password, hash), true);
    return administrator(password).switchIfEmpty(verdict.filter(right -> right).map(right -> user));
  }

  /** The token is too long to guess, so it is not throttled and cannot be locked out. */
  private Mono<Actor> administrator(String token) {
    return tokens.accepts(token).filter(known -> known).map(known -> Actor.ADMINISTRATOR);
  }

  private synchronized CompletableFuture<Boolean> verdict(
      Attempt attempt, String password, Optional<String> hash) {
    Seat seat = attempt.seat();
    CompletableFuture<Boolean> earlier = verdicts.getIfPresent(attempt);
    if (earlier != null && !earlier.isCompletedExceptionally()) {
      Duration wait = wasRight(earlier) ? throttle.waitFor(seat) : Duration.ZERO;
      if (!wait.isZero()) {
        throw LoginException.throttled(wait);
      }
      return earlier;
    }
    throttle.take(seat);
    CompletableFuture<Boolean> verdict =
        checker
            .check(password, hash.orElse(null))
            .doOnNext(right -> settle(seat, right, hash.isPresent()))
            .doOnError(failure -> throttle.notChecked(seat))
            .toFuture();
    verdicts.put(attempt, verdict);
    return verdict;
  }

  private void settle(Seat seat, boolean right, boolean known) {
    String from = seat.address().getHostAddress();
    if (right) {
      throttle.succeeded(seat);
    } else if (known) {
      LOG.info("A login from {} failed: wrong password for {}.", from, seat.user());
    } else { // The name is left out, since people type their password there by mistake.
      LOG.info("A login from {} failed: no user of that name has a password.", from);
    }
  }

  private static boolean wasRight(@Nullable CompletableFuture<Boolean> verdict) {
    return verdict != null
        && verdict.isDone()
        && !verdict.isCompletedExceptionally()
        && verdict.join();
  }
}
