package dev.platen.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** So many tries at once for each key, which come back one at a time. The caller synchronises. */
final class Allowance<K> {
  private final Cache<K, Instant> wholeAgain = Caffeine.newBuilder().maximumSize(20_000).build();
  private final int tries;
  private final Duration each;
  private final InstantSource clock;

  Allowance(int tries, Duration each, InstantSource clock) {
    this.tries = tries;
    this.each = each;
    this.clock = clock;
  }

  /** Zero if a try is left. */
  Duration waitFor(K key) {
    Duration wait = owed(key).minus(each.multipliedBy(tries - 1));
    return wait.isNegative() ? Duration.ZERO : wait;
  }

  void take(K key) {
    wholeAgain.put(key, clock.instant().plus(owed(key)).plus(each));
  }

  void giveBack(K key) {
    Duration owed = owed(key).minus(each);
    if (owed.isNegative() || owed.isZero()) {
      wholeAgain.invalidate(key);
    } else {
      wholeAgain.put(key, clock.instant().plus(owed));
    }
  }

  private Duration owed(K key) {
    Instant now = clock.instant();
    Instant whole = wholeAgain.getIfPresent(key);
    if (whole == null || whole.isBefore(now)) {
      return Duration.ZERO;
    }
    Instant latest = now.plus(each.multipliedBy(tries));
    if (whole.isAfter(latest)) { // The clock was set back, or more was taken than there was.
      wholeAgain.put(key, latest);
      return Duration.between(now, latest);
    }
    return Duration.between(now, whole);
  }
}
