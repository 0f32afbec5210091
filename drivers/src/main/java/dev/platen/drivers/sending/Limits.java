package dev.platen.drivers.sending;

import java.time.Duration;

/**
 * How long a printer may take.
 *
 * @param connect to have its name looked up, to accept a connection, to answer a question or to
 *     have its folder opened
 * @param stall to take one more byte
 * @param close to close once it has every byte, to give an LPD go-ahead, to confirm a cancel, or to
 *     come back while its job is followed
 * @param reply to answer, once it has the whole document
 * @param progress to show any change in a job that is followed
 */
public record Limits(
    Duration connect, Duration stall, Duration close, Duration reply, Duration progress) {
  /** Giving up on a stall leaves a job in doubt, so a tray may stay empty over a weekend. */
  public static final Limits STANDARD =
      new Limits(
          Duration.ofSeconds(10),
          Duration.ofHours(72),
          Duration.ofSeconds(90),
          Duration.ofHours(1),
          Duration.ofMinutes(15));
}
