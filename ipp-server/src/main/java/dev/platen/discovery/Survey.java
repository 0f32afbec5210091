package dev.platen.discovery;

import java.net.Inet4Address;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Asks every link for printers, and then for whatever their answers left out. */
final class Survey implements Station.Party {
  private static final long ROUND_MILLIS = 250;
  private static final long SECOND = 1000;
  private static final int QUESTIONS_A_ROUND = 120;

  /** One link's part. */
  private static final class Inquiry {
    final Consumer<byte[]> group;
    final Sightings sightings;
    final Map<Question, Long> asked = new HashMap<>();
    long nextBrowse;
    long browseGap = SECOND;

    Inquiry(Link link, Consumer<byte[]> group) {
      this.group = group;
      sightings = new Sightings(link.index());
    }
  }

  private final LongSupplier clock;
  private final Map<Link, Inquiry> inquiries = new LinkedHashMap<>();
  private final List<Found> finished = new CopyOnWriteArrayList<>();
  private long nextRound;

  Survey(LongSupplier clock) {
    this.clock = clock;
  }

  /** What the links that have been left brought: each service once, in order of name. */
  List<Found> found() {
    record Key(String name, Protocol protocol, String host, int port) {}
    Map<Key, Found> distinct = new LinkedHashMap<>();
    for (Found each : finished) {
      distinct.merge(
          new Key(each.name(), each.protocol(), each.host(), each.port()), each, Survey::fuller);
    }
    return distinct.values().stream()
        .sorted(
            Comparator.comparing(Found::name, String.CASE_INSENSITIVE_ORDER)
                .thenComparing(Found::protocol))
        .toList();
  }

  @Override
  public void joined(Link link, Consumer<byte[]> group) {
    inquiries.put(link, new Inquiry(link, group));
  }

  @Override
  public void left(Link link) {
    Inquiry inquiry = inquiries.remove(link);
    if (inquiry != null) {
      finished.addAll(inquiry.sightings.found());
    }
  }

  @Override
  public Stream<byte[]> leave(Link link) {
    left(link);
    return Stream.empty();
  }

  @Override
  public void receive(Link link, byte[] bytes, Sender sender) {
    Inquiry inquiry = inquiries.get(link);
    if (inquiry != null && !sender.legacy() && link.reaches(sender.address())) {
      Packet.read(bytes)
          .filter(Packet::response)
          .ifPresent(packet -> inquiry.sightings.note(packet.entries()));
    }
  }

  @Override
  public long tick() {
    long now = clock.getAsLong();
    if (now >= nextRound) {
      nextRound = now + ROUND_MILLIS;
      inquiries.forEach(
          (link, inquiry) -> {
            browse(link, inquiry, now);
            resolve(link, inquiry, now);
          });
    }
    return nextRound;
  }

  /** At gaps that double, and with what is known already: RFC 6762 §5.2 and §7.2. */
  private static void browse(Link link, Inquiry inquiry, long now) {
    if (now < inquiry.nextBrowse) {
      return;
    }
    inquiry.nextBrowse = now + inquiry.browseGap;
    inquiry.browseGap *= 2;
    List<Predicate<Draft>> parts = new ArrayList<>();
    Sightings.browsing().forEach(question -> parts.add(draft -> draft.ask(question)));
    inquiry.sightings.knownPointers().forEach(known -> parts.add(draft -> draft.answer(known)));
    List<Draft> drafts =
        Draft.fill(Draft.Kind.QUERY, link.packetBytes(), parts, (draft, part) -> part.test(draft));
    for (int i = 0; i < drafts.size(); i++) {
      inquiry.group.accept(drafts.get(i).bytes(0, i < drafts.size() - 1));
    }
  }

  private static void resolve(Link link, Inquiry inquiry, long now) {
    inquiry.asked.values().removeIf(then -> now - then >= SECOND);
    List<Question> questions =
        inquiry.sightings.missing().stream()
            .filter(question -> !inquiry.asked.containsKey(question))
            .limit(QUESTIONS_A_ROUND)
            .toList();
    questions.forEach(question -> inquiry.asked.put(question, now));
    Draft.fill(Draft.Kind.QUERY, link.packetBytes(), questions, Draft::ask)
        .forEach(draft -> inquiry.group.accept(draft.bytes()));
  }

  /** A printer may give only its IPv6 addresses over IPv6. */
  private static Found fuller(Found one, Found other) {
    return one.addresses().stream().anyMatch(Inet4Address.class::isInstance)
            || other.addresses().isEmpty()
        ? one
        : other;
  }
}
