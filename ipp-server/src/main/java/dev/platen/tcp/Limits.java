package dev.platen.tcp;

import java.time.Duration;

/**
 * How long and how many senders may keep a port busy. docs/lpd.md states the defaults.
 *
 * @param request for a whole command line, and for a reply to be taken
 * @param data for each kilobyte of a job; a driver may render between pages
 * @param quiet after which data that looks whole is taken to be so
 * @param count for a job's count, which may refuse it
 * @param lifetime of a connection
 * @param connections to one port
 * @param connectionsOfOne to one port from one address
 */
public record Limits(
    Duration request,
    Duration data,
    Duration quiet,
    Duration count,
    Duration lifetime,
    int connections,
    int connectionsOfOne) {
  /** The wait for a count is short since rlpr gives up after three seconds. */
  public static final Limits DEFAULT =
      new Limits(
          Duration.ofSeconds(30),
          Duration.ofMinutes(5),
          Duration.ofSeconds(10),
          Duration.ofSeconds(2),
          Duration.ofHours(12),
          1024,
          256);
}
