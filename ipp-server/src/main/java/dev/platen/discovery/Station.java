package dev.platen.discovery;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a {@link Party} a thread, a clock and sockets, and follows links as they come and go. The
 * thread is its own, so that however busy the network is, no print job waits for it.
 */
final class Station implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Station.class);
  private static final long SCAN_MILLIS = 3000;
  private static final long FAREWELL_MILLIS = 1000;
  private static final int FAREWELL_BURST = 4;
  private static final long FAREWELL_GAP_MILLIS = 10;
  private static final long EPOCH = System.nanoTime();

  /** One who speaks multicast DNS. It is called on the station's thread alone. */
  interface Party {
    void joined(Link link, Consumer<byte[]> group);

    /** The link is gone, and nothing more can be sent on it. */
    void left(Link link);

    void receive(Link link, byte[] packet, Sender sender);

    /** Sends what is due, and returns when to be called again by {@link Station#now}. */
    long tick();

    /** The last packets for a link, most important first. */
    Stream<byte[]> leave(Link link);
  }

  private final EventLoopGroup threads =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("mdns", true), NioIoHandler.newFactory());
  private final EventLoop loop = threads.next();
  private final Party party;
  private final Supplier<List<Link>> links;
  private final boolean answers;
  private final Map<Link, LinkSockets> open = new HashMap<>();

  /** Links that failed at the last scan, and those whose failure has been logged. */
  private final Set<Link> failing = new HashSet<>();

  private final Set<Link> reported = new HashSet<>();
  private @Nullable Future<?> alarm;
  private long nextScan;
  private boolean closing;

  /** {@code answers} says whether the party is a responder, which also takes unicast queries. */
  Station(Party party, Supplier<List<Link>> links, boolean answers) {
    this.party = party;
    this.links = links;
    this.answers = answers;
  }

  /** Milliseconds that never go back. */
  static long now() {
    return (System.nanoTime() - EPOCH) / 1_000_000;
  }

  void start() {
    LinkSockets.prepare();
    loop.execute(this::tick);
  }

  /** Runs {@code work} on the station's thread, unless it has closed. */
  void run(Runnable work) {
    try {
      loop.execute(
          () -> {
            guarded(work);
            tick();
          });
    } catch (RejectedExecutionException closed) {
      LOG.debug("mDNS has stopped, so a change is not announced.");
    }
  }

  /** Waits, for about a second at most, while last packets go out. */
  @Override
  public void close() {
    run(this::leave);
    threads.terminationFuture().awaitUninterruptibly(2 * FAREWELL_MILLIS);
  }

  private void tick() {
    if (closing) {
      return;
    }
    if (now() >= nextScan) {
      nextScan = now() + SCAN_MILLIS;
      guarded(this::scan);
    }
    wakeAt(nextScan);
    guarded(() -> wakeAt(Math.min(nextScan, party.tick())));
  }

  private void wakeAt(long time) {
    if (alarm != null) {
      alarm.cancel(false);
    }
    alarm = loop.schedule(this::tick, Math.max(1, time - now()), MILLISECONDS);
  }

  private void scan() {
    List<Link> present = links.get();
    failing.retainAll(present);
    reported.retainAll(present);
    for (Map.Entry<Link, LinkSockets> each : Map.copyOf(open).entrySet()) {
      Link link = each.getKey();
      Optional<Throwable> failure = each.getValue().failure();
      if (failure.isEmpty() && present.contains(link)) {
        failing.remove(link);
      } else {
        // Probes that were never sent prove nothing, so a link that failed starts afresh.
        each.getValue().close();
        open.remove(link);
        party.left(link);
        failure.ifPresent(cause -> failed(link, cause));
      }
    }
    present.stream().filter(link -> !open.containsKey(link)).forEach(this::join);
  }

  private void join(Link link) {
    try {
      LinkSockets sockets =
          new LinkSockets(
              link,
              loop,
              (packet, sender) -> {
                guarded(() -> party.receive(link, packet, sender));
                tick();
              });
      if (answers) {
        sockets.takeUnicasts();
      }
      open.put(link, sockets);
      party.joined(link, sockets::multicast);
    } catch (IOException | UnsupportedOperationException e) {
      failing.add(link);
      failed(link, e);
    }
  }

  /** One failure to send is usual: a new IPv6 address cannot be used for its first second. */
  private void failed(Link link, Throwable cause) {
    if (!failing.add(link) && reported.add(link)) {
      LOG.warn(
          "mDNS does not work on {}: {}. It needs multicast, and UDP port {} free or shared.",
          link,
          cause.getMessage(),
          Link.PORT);
    }
  }

  private void leave() {
    if (!closing) {
      closing = true;
      Map<LinkSockets, Iterator<byte[]>> last = new HashMap<>();
      open.forEach(
          (link, sockets) -> guarded(() -> last.put(sockets, party.leave(link).iterator())));
      sendLast(last, now() + FAREWELL_MILLIS);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // close() waits for the thread's end.
  private void sendLast(Map<LinkSockets, Iterator<byte[]>> last, long deadline) {
    last.forEach(
        (sockets, packets) -> {
          for (int i = 0; i < FAREWELL_BURST && packets.hasNext(); i++) {
            sockets.multicast(packets.next());
          }
        });
    if (now() < deadline && last.values().stream().anyMatch(Iterator::hasNext)) {
      alarm = loop.schedule(() -> sendLast(last, deadline), FAREWELL_GAP_MILLIS, MILLISECONDS);
    } else {
      open.values().forEach(LinkSockets::close);
      threads.shutdownGracefully(0, FAREWELL_MILLIS, MILLISECONDS);
    }
  }

  private static void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      LOG.error("mDNS met a fault, and goes on.", e);
    }
  }
}
