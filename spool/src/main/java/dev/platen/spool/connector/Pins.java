package dev.platen.spool.connector;

import dev.platen.spool.device.Device;
import reactor.core.publisher.Mono;

/** Remembers the key that each printer showed first, across restarts. */
public interface Pins {
  /**
   * Pins {@code fingerprint} if the printer has no pin at this address yet.
   *
   * @return the pinned fingerprint, which the connector must compare with the one that it saw
   */
  Mono<String> firstSeen(Device device, String fingerprint);
}
