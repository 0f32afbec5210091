package dev.platen.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.platen.spool.site.UserName;
import java.net.InetAddress;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HexFormat;

/**
 * Slows guessing. Nothing is counted against a user alone, or anyone could lock anyone out. One
 * address may be a whole school, so its allowance is large, and does not bind the users who have
 * logged in from it before.
 */
final class Throttle {
  static final int TRIES_FOR_A_USER = 10;
  static final int TRIES_FOR_A_NETWORK = 300;

  /** One user at one address. */
  record Seat(UserName user, InetAddress address) {
    /** An IPv6 host may pick any address in its /64. */
    private String network() {
      byte[] bytes = address.getAddress();
      return HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
    }
  }

  private final Allowance<Seat> seats;
  private final Allowance<String> networks;
  private final Cache<Seat, Boolean> familiar = Caffeine.newBuilder().maximumSize(20_000).build();

  Throttle(InstantSource clock) {
    seats = new Allowance<>(TRIES_FOR_A_USER, Duration.ofMinutes(1), clock);
    networks = new Allowance<>(TRIES_FOR_A_NETWORK, Duration.ofSeconds(2), clock);
  }

  /** Zero if a password may be tried now. */
  synchronized Duration waitFor(Seat seat) {
    Duration own = seats.waitFor(seat);
    Duration shared = isFamiliar(seat) ? Duration.ZERO : networks.waitFor(seat.network());
    return own.compareTo(shared) > 0 ? own : shared;
  }

  /** A try is paid for before it is checked, so that many at once gain nothing. */
  synchronized void take(Seat seat) {
    Duration wait = waitFor(seat);
    if (!wait.isZero()) {
      throw LoginException.throttled(wait);
    }
    seats.take(seat);
    networks.take(seat.network());
  }

  /** Only this try comes back: a user's logins must not pay for a neighbour's guesses. */
  synchronized void succeeded(Seat seat) {
    familiar.put(seat, true);
    seats.giveBack(seat);
    networks.giveBack(seat.network());
  }

  /** At a familiar seat the right password may be remembered, so even this ruled a guess out. */
  synchronized void notChecked(Seat seat) {
    if (!isFamiliar(seat)) {
      seats.giveBack(seat);
    }
    networks.giveBack(seat.network());
  }

  private boolean isFamiliar(Seat seat) {
    return familiar.getIfPresent(seat) != null;
  }
}
