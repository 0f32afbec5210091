package dev.platen.discovery;

import static java.util.stream.Collectors.joining;

import dev.platen.spool.site.Catalog;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.Site;
import io.netty.util.NetUtil;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** Keeps a site's queues announced by multicast DNS, where the node listens and nowhere else. */
public final class Announcer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);

  private final Node node;
  private final Registrar registrar;
  private final Station station;
  private final Disposable changes;
  private boolean hadLinks = true;

  private Announcer(Node node, String host, Flux<List<Queue>> queues) {
    this.node = node;
    registrar = new Registrar(node, host, Station::now, new SplittableRandom());
    station = new Station(registrar, this::links, true);
    station.start();
    changes =
        queues
            .subscribeOn(Schedulers.boundedElastic())
            .subscribe(latest -> station.run(() -> registrar.publish(latest)));
  }

  /** Returns at once. What cannot be done is logged and tried again, and is never thrown. */
  public static Announcer start(Node node, Site site) {
    return start(node, HostLabel.ofThisMachine(), queuesOf(site));
  }

  static Announcer start(Node node, String host, Flux<List<Queue>> queues) {
    return new Announcer(node, host, queues);
  }

  /** What {@link #hostName} is unless another host has that name; known before any port is. */
  public static String preferredHostName() {
    return HostLabel.ofThisMachine() + ".local";
  }

  /** The name that clients are sent to, such as {@code library-platen.local}. */
  public String hostName() {
    return registrar.hostName();
  }

  /** Says goodbye, which takes milliseconds, or about a second for thousands of queues. */
  @Override
  public void close() {
    changes.dispose();
    station.close();
  }

  /** The queues now and after each change. Changes that come during a reading count as one. */
  static Flux<List<Queue>> queuesOf(Site site) {
    Mono<Catalog> catalog =
        Mono.defer(site::catalog)
            .doOnError(e -> LOG.debug("The queues to announce cannot be read yet.", e))
            .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, Duration.ofSeconds(2)));
    return Flux.<Site>create(
            sink -> {
              site.onChange(() -> sink.next(site));
              sink.next(site);
            },
            FluxSink.OverflowStrategy.LATEST)
        .concatMap(changed -> catalog, 0)
        .map(Catalog::queues);
  }

  private List<Link> links() {
    List<Link> links = Adapter.links(Adapter.ofThisMachine(), node.addresses());
    if (links.isEmpty() && hadLinks) {
      LOG.info(
          "No queue is announced by mDNS until an interface with multicast is up for {}.",
          node.addresses().stream().map(NetUtil::toAddressString).collect(joining(", ")));
    }
    hadLinks = !links.isEmpty();
    return links;
  }
}
