package dev.platen.spool.device;

import java.net.URI;

/**
 * A printer as a connector needs to know it.
 *
 * @param capabilities those set by hand, over those that it last reported
 */
public record Device(String name, URI uri, Quirks quirks, Capabilities capabilities) {
  /** A printer of which only the address is known. */
  public static Device at(URI uri) {
    return new Device("printer", uri, Quirks.NONE, Capabilities.UNKNOWN);
  }
}
