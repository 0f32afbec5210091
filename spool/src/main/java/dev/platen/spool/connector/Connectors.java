package dev.platen.spool.connector;

import java.net.URI;

/** Picks the connector for a printer's address. */
public interface Connectors {
  /**
   * Does not block and does not contact the printer, so it also serves to check an address.
   *
   * @throws IllegalArgumentException if the address is incomplete, of an unknown kind, or not
   *     allowed on this node; the message names the cause and the cure
   */
  Connector forAddress(URI address);
}
