package dev.platen.discovery;

import dev.platen.spool.site.AddressRange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;

/** A pretended network with a pretended clock, on which every host hears every multicast. */
final class Lan {
  static final InetSocketAddress NEIGHBOUR = new InetSocketAddress(Queues.ip("192.0.2.99"), 5353);

  @SuppressWarnings("ArrayRecordComponent") // Two packets are equal only if they are one sending.
  record Sent(long time, Host from, byte[] bytes) {
    Packet packet() {
      return Packet.read(bytes).orElseThrow();
    }

    /** As an independent parser reads it. */
    Message message() {
      try {
        return new Message(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  record Host(Station.Party party, Link link) {
    Sender sender() {
      return new Sender(new InetSocketAddress(link.addresses().get(0), 5353), false, reply -> {});
    }
  }

  final List<Sent> multicasts = new ArrayList<>();
  final List<Sent> unicasts = new ArrayList<>();
  long now;

  /** While false, hosts do not hear each other. */
  boolean connected = true;

  private final List<Host> hosts = new ArrayList<>();
  private final Deque<Sent> inFlight = new ArrayDeque<>();

  static Link link(String... addresses) {
    return new Link(
        "eth0",
        2,
        false,
        1500,
        Stream.of(addresses).map(Queues::ip).toList(),
        List.of(AddressRange.parse("192.0.2.0/24")));
  }

  Registrar server(String host, String... addresses) {
    Registrar registrar =
        new Registrar(Queues.NODE, host, () -> now, new SplittableRandom(hosts.size()));
    join(registrar, link(addresses));
    return registrar;
  }

  void join(Station.Party party, Link link) {
    Host host = new Host(party, link);
    hosts.add(host);
    party.joined(link, bytes -> inFlight.add(new Sent(now, host, bytes)));
  }

  /** Wakes the hosts only when they ask for it, or a packet arrives. */
  void pass(long millis) {
    long end = now + millis;
    while (true) {
      long next = hosts.stream().mapToLong(host -> host.party().tick()).min().orElseThrow();
      if (!inFlight.isEmpty()) {
        deliver();
      } else if (now == end) {
        return;
      } else {
        now = Math.min(end, Math.max(now + 1, next));
      }
    }
  }

  /** Lets everything be announced, and forgets the packets. */
  void settle() {
    pass(20_000);
    multicasts.clear();
  }

  void hear(byte[] packet) {
    hear(packet, NEIGHBOUR, false);
  }

  void hear(byte[] packet, InetSocketAddress from, boolean direct) {
    for (Host host : hosts) {
      Sender sender = new Sender(from, direct, reply -> unicasts.add(new Sent(now, host, reply)));
      host.party().receive(host.link(), packet, sender);
    }
    pass(0);
  }

  /** The answers of all multicast responses so far. */
  List<Entry> answers() {
    return responses().stream().flatMap(sent -> sent.packet().answers().stream()).toList();
  }

  List<Sent> responses() {
    return multicasts.stream().filter(sent -> sent.packet().response()).toList();
  }

  List<Sent> probesFor(Name name) {
    return multicasts.stream()
        .filter(sent -> sent.packet().questions().contains(new Question(name, Type.ANY)))
        .toList();
  }

  /** The instance names that a browser would be told now. */
  List<String> browse(String type) {
    settle();
    hear(query(new Question(Queues.name(type + ".local"), Type.PTR)));
    pass(1000);
    return answers().stream().map(entry -> Names.label(entry.target(), 0)).toList();
  }

  static byte[] query(Question question, Entry... known) {
    return draft(List.of(question), List.of(known)).bytes();
  }

  static Draft draft(List<Question> questions, List<Entry> known) {
    Draft draft = new Draft(Draft.Kind.QUERY, Packet.MOST_BYTES);
    questions.forEach(draft::ask);
    known.forEach(draft::answer);
    return draft;
  }

  static byte[] probe(Entry... proposal) {
    Draft draft = new Draft(Draft.Kind.QUERY, Packet.MOST_BYTES);
    draft.probe(new Question(proposal[0].name(), Type.ANY), List.of(proposal));
    return draft.bytes();
  }

  static byte[] response(Entry... answers) {
    return Draft.packets(Draft.Kind.RESPONSE, Packet.MOST_BYTES, List.of(answers)).get(0);
  }

  private void deliver() {
    for (Sent sent = inFlight.poll(); sent != null; sent = inFlight.poll()) {
      multicasts.add(sent);
      for (Host host : hosts) {
        if (connected || host.equals(sent.from())) {
          host.party().receive(host.link(), sent.bytes(), sent.from().sender());
        }
      }
    }
  }
}
