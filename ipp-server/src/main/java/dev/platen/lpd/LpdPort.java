package dev.platen.lpd;

import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Site;
import dev.platen.tcp.Gate;
import dev.platen.tcp.Limits;
import dev.platen.tcp.Refusals;
import dev.platen.tcp.TcpPort;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A listening LPD port, for all of a site's queues. */
public final class LpdPort implements AutoCloseable {
  private final TcpPort tcp;

  LpdPort(InetSocketAddress address, Site site, Spool spool, MeterRegistry meters, Limits limits)
      throws IOException {
    Refusals refusals = new Refusals("lpd", meters);
    Daemon daemon = new Daemon(new Gate(site), spool, refusals, limits);
    tcp = new TcpPort(address, "--lpd-port", limits, refusals, daemon::serve);
  }

  /** Blocks until the port listens. The exception's message is one line with the cause and cure. */
  public static LpdPort open(
      InetSocketAddress address, Site site, Spool spool, MeterRegistry meters) throws IOException {
    return new LpdPort(address, site, spool, meters, Limits.DEFAULT);
  }

  public int port() {
    return tcp.port();
  }

  /** Stops listening, and gives the transfers under way some time to finish. Blocks. */
  @Override
  public void close() {
    tcp.close();
  }
}
