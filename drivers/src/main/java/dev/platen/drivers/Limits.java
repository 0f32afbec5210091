package dev.platen.drivers;

import java.time.Duration;

/**
 * How long a printer may take.
 *
 * @param connect to have its name looked up, to accept a connection or to have its folder opened
 * @param stall to take one more byte
 * @param close to close a raw socket, once it has every byte
 * @param reply to answer over IPP, once it has every byte
 */
record Limits(Duration connect, Duration stall, Duration close, Duration reply) {
  /** Giving up on a stall leaves a job in doubt, so a tray may stay empty over a weekend. */
  static final Limits STANDARD =
      new Limits(
          Duration.ofSeconds(10),
          Duration.ofHours(72),
          Duration.ofSeconds(90),
          Duration.ofHours(1));
}
