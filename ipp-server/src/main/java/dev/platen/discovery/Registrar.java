package dev.platen.discovery;

import static java.util.Objects.requireNonNull;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Queue;
import io.netty.util.NetUtil;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes a node's queues on all its links under one set of names, and finds a new name when any
 * link reports that one is taken. All calls come from one thread.
 */
final class Registrar implements Station.Party {
  private static final Logger LOG = LoggerFactory.getLogger(Registrar.class);
  private static final int TYPES = Responder.HOST + 1;

  /** After so many conflicts in ten seconds, each new probe waits: RFC 6762 §8.1. */
  private static final int MANY_CONFLICTS = 15;

  private static final long CONFLICT_WINDOW_MILLIS = 10_000;
  private static final long CONFLICT_PAUSE_MILLIS = 5000;

  private final String preferredHost;
  private final LongSupplier clock;
  private final RandomGenerator random;
  private final InstanceNames instances = new InstanceNames();
  private final Echoes echoes = new Echoes();
  private final Map<Link, Responder> responders = new HashMap<>();
  private final Map<Integer, QueueProfile> profiles = new HashMap<>();
  private final Map<Integer, Claim> claims = new HashMap<>();
  private final Deque<Long> conflicts = new ArrayDeque<>();
  private boolean slowed;
  private int hostNumber = 1;
  private volatile Services services;

  /** {@code host} is one label. */
  Registrar(Node node, String host, LongSupplier clock, RandomGenerator random) {
    this.preferredHost = host;
    this.clock = clock;
    this.random = random;
    services = new Services(node, Names.LOCAL, Names.under(Names.LOCAL, host), false);
  }

  /** Safe to call from any thread. */
  String hostName() {
    return services.host().toString(true);
  }

  /** Makes these the queues that are published, touching only those that differ. */
  void publish(List<Queue> queues) {
    List<QueueProfile> advertised = Services.advertised(queues);
    instances.assign(advertised);
    // Names are given up before any is claimed, since one queue may take over another's.
    Map<Integer, QueueProfile> kept = new HashMap<>();
    advertised.forEach(profile -> kept.put(profile.queue().id(), profile));
    for (QueueProfile old : List.copyOf(profiles.values())) {
      QueueProfile now = kept.get(old.queue().id());
      if (now == null || !now.title().equals(old.title())) {
        profiles.remove(old.queue().id());
        withdraw(old.queue().id());
      }
    }
    for (QueueProfile profile : advertised) {
      QueueProfile old = profiles.put(profile.queue().id(), profile);
      if (old == null && !instances.of(profile).equals(profile.title())) {
        LOG.info(
            "Queue {} is announced as \"{}\", since its title is too long or another queue's.",
            profile.queue().name(),
            instances.of(profile));
      }
      if (!profile.equals(old)) {
        hold(profile, clock.getAsLong());
      }
    }
    if (advertised.isEmpty()) {
      withdraw(TYPES);
    } else {
      hold(TYPES, new Claim(services.types()), clock.getAsLong());
    }
  }

  @Override
  public void joined(Link link, Consumer<byte[]> group) {
    Consumer<byte[]> remembered = group.andThen(packet -> echoes.sent(packet, clock.getAsLong()));
    Responder responder = new Responder(link.packetBytes(), remembered, random);
    responders.put(link, responder);
    responder.hold(Responder.HOST, hostClaim(link), clock.getAsLong());
    claims.forEach((key, claim) -> responder.hold(key, claim, clock.getAsLong()));
    LOG.debug("Announcing on {} as {}.", link, hostName());
  }

  @Override
  public void left(Link link) {
    responders.remove(link);
  }

  @Override
  public void receive(Link link, byte[] bytes, Sender sender) {
    long now = clock.getAsLong();
    Responder responder = responders.get(link);
    if (responder != null && link.reaches(sender.address()) && !echoes.ours(bytes, now)) {
      Packet.read(bytes)
          .map(packet -> responder.receive(packet, sender, now))
          .ifPresent(lost -> lost.forEach(key -> rename(key, sender, afterConflict(now))));
    }
  }

  @Override
  public long tick() {
    long now = clock.getAsLong();
    long next = Long.MAX_VALUE;
    for (Responder responder : responders.values()) {
      next = Math.min(next, responder.tick(now));
    }
    return next;
  }

  @Override
  public Stream<byte[]> leave(Link link) {
    Responder responder = responders.remove(link);
    return responder == null ? Stream.empty() : responder.farewell();
  }

  private void rename(int key, Sender rival, long when) {
    String address = NetUtil.toAddressString(rival.address().getAddress());
    if (key == Responder.HOST) {
      String lost = hostName();
      String label = Names.shortened(preferredHost, "-" + ++hostNumber);
      services = new Services(services.node(), Names.LOCAL, Names.under(Names.LOCAL, label), false);
      LOG.warn("{} has the host name {}, so this server is now {}.", address, lost, hostName());
      responders.forEach((link, responder) -> responder.hold(key, hostClaim(link), when));
      profiles.values().forEach(profile -> hold(profile, when));
      return;
    }
    QueueProfile profile = requireNonNull(profiles.get(key));
    String lost = instances.of(profile);
    instances.rename(profile);
    LOG.warn(
        "{} has a printer called \"{}\", so queue {} is announced as \"{}\"; give it another description to choose its name.",
        address,
        lost,
        profile.queue().name(),
        instances.of(profile));
    hold(profile, when);
  }

  /** Counts a conflict, and returns when the next name may be tried. */
  private long afterConflict(long now) {
    conflicts.removeIf(then -> now - then > CONFLICT_WINDOW_MILLIS);
    slowed &= !conflicts.isEmpty();
    conflicts.add(now);
    if (conflicts.size() >= MANY_CONFLICTS) {
      conflicts.remove();
      slowed = true;
    }
    return slowed ? now + CONFLICT_PAUSE_MILLIS : now;
  }

  private Claim hostClaim(Link link) {
    return new Claim(
        link.addresses().stream().map(each -> Entry.address(services.host(), each)).toList());
  }

  private void hold(QueueProfile profile, long when) {
    hold(profile.queue().id(), new Claim(services.of(profile, instances.of(profile))), when);
  }

  private void hold(int key, Claim claim, long when) {
    claims.put(key, claim);
    responders.values().forEach(responder -> responder.hold(key, claim, when));
  }

  private void withdraw(int key) {
    claims.remove(key);
    responders.values().forEach(responder -> responder.withdraw(key));
  }
}
