package dev.platen.http;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How long a connection may keep us waiting. A handler may set tighter limits on a body.
 *
 * @param idle for a request to begin
 * @param head from the first byte to the last, for a TLS handshake or a request's headers
 * @param body for the next byte of a body
 * @param reply for the client to take each piece of a reply
 * @param leftovers for the rest of a request that has been answered
 */
record Limits(Duration idle, Duration head, Duration body, Duration reply, Duration leftovers) {
  static final Limits DEFAULT =
      new Limits(
          Duration.ofSeconds(90),
          Duration.ofSeconds(30),
          Duration.ofMinutes(6),
          Duration.ofSeconds(60),
          Duration.ofSeconds(30));

  /** How many requests may wait for their replies on one connection. */
  static final int PIPELINED = 64;

  static final int LINE_BYTES = 8 << 10;
  static final int HEADER_BYTES = 16 << 10;

  /** Netty cuts bodies into 8 KB pieces otherwise, and each piece costs a write to the disk. */
  static final int CHUNK_BYTES = 64 << 10;

  Duration shortest() {
    return Collections.min(List.of(idle, head, body, reply, leftovers));
  }
}
