package dev.platen.spool.connector;

import dev.platen.spool.device.Device;
import java.net.URI;

/** Picks the connector for a printer. */
public interface Connectors {
  /**
   * Is cheap, does not block and does not contact the printer, so it also serves to check an
   * address.
   *
   * @throws IllegalArgumentException if the address is incomplete, of an unknown kind, or not
   *     allowed on this node; the message names the cause and the cure
   */
  Connector forDevice(Device device);

  default Connector forAddress(URI address) {
    return forDevice(Device.at(address));
  }
}
