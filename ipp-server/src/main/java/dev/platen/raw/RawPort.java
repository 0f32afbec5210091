package dev.platen.raw;

import dev.platen.spool.pipeline.Spool;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.UserName;
import dev.platen.tcp.Gate;
import dev.platen.tcp.Limits;
import dev.platen.tcp.Refusals;
import dev.platen.tcp.TcpPort;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/** A listening raw port, bound to one queue. */
public final class RawPort implements AutoCloseable {
  private final TcpPort tcp;

  RawPort(InetSocketAddress address, Receiver receiver, MeterRegistry meters) throws IOException {
    Refusals refusals = new Refusals("raw", meters);
    tcp = new TcpPort(address, "raw-ports", receiver.limits(), refusals, receiver::serve);
  }

  /**
   * Blocks until the port listens. The exception's message is one line with the cause and cure.
   *
   * @param queueName is looked up for each job, so the queue need not exist yet
   * @param owner of the jobs whose PJL names nobody; null for the anonymous user
   */
  public static RawPort open(
      InetSocketAddress address,
      String queueName,
      @Nullable UserName owner,
      Site site,
      Spool spool,
      MeterRegistry meters)
      throws IOException {
    UserName otherwise = owner == null ? UserName.ANONYMOUS : owner;
    return new RawPort(
        address, new Receiver(queueName, otherwise, new Gate(site), spool, Limits.DEFAULT), meters);
  }

  public int port() {
    return tcp.port();
  }

  /** Stops listening, and gives the jobs that are arriving some time to finish. Blocks. */
  @Override
  public void close() {
    tcp.close();
  }
}
