package dev.platen.discovery;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.PrinterSettings;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.testing.TestSpool;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.xbill.DNS.Name;

/** Queues and nodes for tests that need no database. */
final class Queues {
  static final QueueSettings PLAIN = QueueSettings.priced(TestSpool.TARIFF);
  static final Node NODE = new Node(List.of(ip("192.0.2.1")), 8631, 8515, false);

  private Queues() {}

  static Queue queue(int id, String name, QueueSettings settings) {
    Printer printer =
        new Printer(
            id, name, URI.create("socket://192.0.2.7"), PrinterSettings.NONE, Capabilities.UNKNOWN);
    return new Queue(id, new UUID(7, id), name, List.of(printer), settings, false, Instant.EPOCH);
  }

  static Queue titled(int id, String name, String title) {
    return queue(id, name, listed(title, ""));
  }

  static List<Queue> many(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> titled(i, "q" + i, "Room " + i)).toList();
  }

  static QueueSettings listed(String title, String location) {
    return PLAIN.with(new Listing(title, location, true, false));
  }

  static QueueSettings login(Access.Login login) {
    return PLAIN.with(new Access(login, Access.Crowd.NOBODY, Access.Crowd.NOBODY));
  }

  static InetAddress ip(String address) {
    return NetUtil.createInetAddressFromIpAddressString(address);
  }

  /** The name of an IPP instance in {@code .local}. */
  static Name instance(String label) {
    return Names.under(Protocol.IPP.type(Names.LOCAL), label);
  }

  static Name name(String dotted) {
    return Name.fromConstantString(dotted + ".");
  }
}
