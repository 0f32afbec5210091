package dev.platen.http;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Caps the open connections, in all and for each address. At a cap, room is made at the cost of the
 * address that holds the most, so that those who fill the server cannot keep others out.
 */
final class Admission {
  static final int MOST = 16_000;

  private static final Logger LOG = LoggerFactory.getLogger(Admission.class);
  private static final long QUIET_NANOS = Duration.ofMinutes(1).toNanos();

  /** File descriptors belong to the process, so all its ports share one count. */
  static final Admission OF_PROCESS = forDescriptors(descriptorLimit());

  private final int inAll;
  private final int forAnAddress;
  private final Map<InetAddress, Set<Watchdog>> open = new HashMap<>();
  private int count;
  private long warned = System.nanoTime() - QUIET_NANOS;

  Admission(int inAll, int forAnAddress) {
    this.inAll = inAll;
    this.forAnAddress = forAnAddress;
  }

  /** A quarter of the descriptors is left for documents, printers and the database. */
  static Admission forDescriptors(long limit) {
    int inAll = (int) Math.min(MOST, limit - limit / 4);
    return new Admission(inAll, inAll - inAll / 4);
  }

  /** The connection that must be cut, if any: an older one, or the newcomer itself. */
  synchronized Optional<Watchdog> enter(InetAddress from, Watchdog newcomer) {
    int own = open.getOrDefault(from, Set.of()).size();
    Optional<Watchdog> leaver = Optional.empty();
    if (own >= forAnAddress || count >= inAll) {
      InetAddress greediest = own >= forAnAddress ? from : greediest();
      leaver = leastMissed(greediest, own);
      warn(greediest);
      if (leaver.isEmpty()) {
        return Optional.of(newcomer);
      }
      leave(greediest, leaver.get());
    }
    open.computeIfAbsent(from, address -> new LinkedHashSet<>()).add(newcomer);
    count++;
    return leaver;
  }

  synchronized void leave(InetAddress from, Watchdog connection) {
    Set<Watchdog> held = open.get(from);
    if (held != null && held.remove(connection)) {
      count--;
      if (held.isEmpty()) {
        open.remove(from);
      }
    }
  }

  private InetAddress greediest() {
    return Collections.max(open.entrySet(), Comparator.comparingInt(each -> each.getValue().size()))
        .getKey();
  }

  /** The oldest without a request under way; failing that the newest, if that evens things out. */
  private Optional<Watchdog> leastMissed(InetAddress holder, int newcomersOwn) {
    Set<Watchdog> held = open.getOrDefault(holder, Set.of());
    Watchdog newest = null;
    for (Watchdog connection : held) {
      if (!connection.isWorking()) {
        return Optional.of(connection);
      }
      newest = connection;
    }
    return held.size() > newcomersOwn + 1 ? Optional.ofNullable(newest) : Optional.empty();
  }

  private void warn(InetAddress greediest) {
    long now = System.nanoTime();
    if (now - warned >= QUIET_NANOS) {
      warned = now;
      LOG.warn(
          "Closing connections to stay within {} in all and {} for one address; {} holds the most. Check that client, or raise the limit on open files.",
          inAll,
          forAnAddress,
          greediest.getHostAddress());
    }
  }

  private static long descriptorLimit() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            && unix.getMaxFileDescriptorCount() > 0
        ? unix.getMaxFileDescriptorCount()
        : Integer.MAX_VALUE;
  }
}
