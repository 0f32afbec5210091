package dev.platen.discovery;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Looks for printers by multicast DNS, once. */
public final class Browser {
  /** Every interface with multicast, and this machine itself. */
  private static final List<InetAddress> EVERYWHERE =
      Stream.of("::", "127.0.0.1").map(NetUtil::createInetAddressFromIpAddressString).toList();

  private Browser() {}

  /**
   * Blocks for {@code wait}, or until interrupted. Three seconds are enough for most networks.
   *
   * @return each service once, in order of name
   */
  public static List<Found> printers(Duration wait) {
    return printers(wait, EVERYWHERE);
  }

  static List<Found> printers(Duration wait, List<InetAddress> from) {
    Survey survey = new Survey(Station::now);
    try (Station station =
        new Station(survey, () -> Adapter.links(Adapter.ofThisMachine(), from), false)) {
      station.start();
      Thread.sleep(Math.max(0, wait.toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return survey.found();
  }
}
