package dev.platen.spool.site;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Device;
import java.net.URI;

/**
 * A device, reached through the connector that its address names.
 *
 * @param reported what it last said it can do
 */
public record Printer(
    int id, String name, URI uri, PrinterSettings settings, Capabilities reported) {
  /** What is set by hand outranks what it reports. */
  public Capabilities capabilities() {
    return settings.capabilities().orElse(reported);
  }

  public Device device() {
    return new Device(name, uri, settings.quirks(), capabilities());
  }
}
