package dev.platen.drivers.program;

import java.time.Duration;

/**
 * What one run of a program may use.
 *
 * @param linger how long its processes may go on once their work is over
 * @param output bytes on standard output and standard error together
 */
public record Allowance(Duration time, Duration linger, long output) {
  public Allowance withTime(Duration time) {
    return new Allowance(time, linger, output);
  }

  String timeInWords() {
    long millis = time.toMillis();
    if (millis % 60_000 == 0) {
      return time.toMinutes() + " min";
    }
    return millis % 1000 == 0 ? time.toSeconds() + " s" : millis + " ms";
  }
}
