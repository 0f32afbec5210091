package dev.platen.drivers;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Link;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import java.net.URI;
import java.util.Map;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/**
 * A printer that takes Print-Job.
 *
 * @param uri in ASCII, with its port
 * @param dialects what last worked, for each printer that has taken a job
 */
record IppConnector(
    URI uri, Endpoint printer, Network network, Scheduler disk, Map<URI, IppDialect> dialects)
    implements Connector {
  private static final String EXAMPLE = "ipp://printer.example.org/ipp/print";

  /** RFC 8011 §5.1.6. */
  private static final int MOST_URI = 1023;

  static IppConnector at(
      URI address, Network network, Scheduler disk, Map<URI, IppDialect> dialects) {
    Endpoint printer = Endpoint.of(address, 631, EXAMPLE);
    String query = address.getRawQuery() == null ? "" : "?" + address.getRawQuery();
    String uri = URI.create("ipp://" + printer + address.getRawPath() + query).toASCIIString();
    if (address.getRawPath().isEmpty() || uri.length() > MOST_URI) {
      throw new IllegalArgumentException(
          "%s needs a path, within %d bytes in all; write it like %s."
              .formatted(address, MOST_URI, EXAMPLE));
    }
    return new IppConnector(URI.create(uri), printer, network, disk, dialects);
  }

  @Override
  public PrintOptions honoured(Analysis document, PrintOptions wanted) {
    return wanted;
  }

  @Override
  public Mono<Link> connect() {
    return dial().map(wire -> new IppLink(this, wire));
  }

  Mono<Wire> dial() {
    return network.connect(printer);
  }

  IppDialect dialect() {
    return dialects.getOrDefault(uri, IppDialect.NEWEST);
  }

  void remember(IppDialect dialect) {
    dialects.put(uri, dialect);
  }
}
