package dev.platen.drivers.ipp;

import dev.platen.drivers.wire.Endpoint;
import dev.platen.drivers.wire.Network;
import dev.platen.drivers.wire.Trust;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.device.Device;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.scheduler.Scheduler;

/** Makes the connectors for {@code ipp://} and {@code ipps://}, and keeps what they find out. */
public final class IppPrinters {
  private static final String EXAMPLE = "ipp://printer.example.org/ipp/print";

  /** RFC 8011 §5.1.6. */
  private static final int MOST_URI = 1023;

  /** A change of the version in a printer's quirks begins afresh. */
  private record Key(URI uri, IppDialect first) {}

  private final Network network;
  private final Trust trust;
  private final Scheduler disk;
  private final Map<Key, Memory> memories = new ConcurrentHashMap<>();

  public IppPrinters(Network network, Trust trust, Scheduler disk) {
    this.network = network;
    this.trust = trust;
    this.disk = disk;
  }

  public Connector connectorTo(Device device) {
    URI address = device.uri();
    String scheme = address.getScheme().toLowerCase(Locale.ROOT);
    Endpoint printer = Endpoint.of(address, 631, EXAMPLE);
    String query = address.getRawQuery() == null ? "" : "?" + address.getRawQuery();
    String ascii =
        URI.create(scheme + "://" + printer + address.getRawPath() + query).toASCIIString();
    if (address.getRawPath().isEmpty() || ascii.length() > MOST_URI) {
      throw new IllegalArgumentException(
          "%s needs a path, within %d bytes in all; write it like %s."
              .formatted(address, MOST_URI, EXAMPLE));
    }
    Key key = new Key(URI.create(ascii), IppDialect.first(device.quirks(), scheme.equals("ipps")));
    Memory memory = memories.computeIfAbsent(key, unknown -> new Memory(unknown.first));
    return new IppConnector(device, key.uri, printer, memory, network, trust, disk);
  }
}
