package dev.platen.discovery;

import static java.util.stream.Collectors.groupingBy;

import dev.platen.discovery.Holding.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;

/**
 * Multicast DNS on one link: wins names, announces and defends them, and says goodbye (RFC 6762 §8
 * to §10). Claims move on a common beat, a bounded number at a time, so that they share packets and
 * thousands of them do not flood the link.
 */
final class Responder {
  /** The host's claim goes first, and nothing that points to it is announced before it is won. */
  static final int HOST = Integer.MIN_VALUE;

  private static final long BEAT_MILLIS = 250;
  private static final long SECOND = 1000;
  private static final int CLAIMS_A_BEAT = 40;
  private static final int GOODBYES_A_BATCH = 500;

  private final int packetBytes;
  private final Consumer<byte[]> group;
  private final RandomGenerator random;
  private final Table table = new Table();
  private final Outbox outbox;
  private final Queries queries;
  private final Map<Integer, Holding> holdings = new HashMap<>();
  private final Map<Name, Holding> owners = new HashMap<>();
  private final Map<Integer, Holding> busy = new TreeMap<>();
  private long nextBeat = Long.MIN_VALUE;

  Responder(int packetBytes, Consumer<byte[]> group, RandomGenerator random) {
    this.packetBytes = packetBytes;
    this.group = group;
    this.random = random;
    outbox = new Outbox(table, packetBytes, group);
    queries = new Queries(table, outbox, packetBytes, random);
  }

  /** Publishes a claim, or what has changed in it. New names are probed for from {@code when}. */
  void hold(int key, Claim claim, long when) {
    Holding held = holdings.get(key);
    if (held != null && held.claim.names().equals(claim.names())) {
      update(held, claim);
      return;
    }
    withdraw(key);
    Holding holding = new Holding(key, claim);
    holdings.put(key, holding);
    claim.names().forEach(name -> owners.put(name, holding));
    probeAgain(holding, when + random.nextLong(BEAT_MILLIS));
  }

  void withdraw(int key) {
    Holding holding = holdings.remove(key);
    if (holding != null) {
      busy.remove(key);
      holding.claim.names().forEach(owners::remove);
      holding.claim.answerable().forEach(table::remove);
      holding.told.forEach(outbox::goodbye);
    }
  }

  /** Returns the keys of the claims that another host turns out to own. They need new names. */
  Set<Integer> receive(Packet packet, Sender sender, long now) {
    Set<Integer> lost = new LinkedHashSet<>();
    if (!packet.response()) {
      if (!sender.legacy()) {
        breakTies(packet.proposed(), now);
      }
      queries.receive(packet, sender, now);
    } else if (!sender.legacy() && !sender.direct()) {
      // We never ask for a unicast response, so one is not believed: RFC 6762 §6.
      packet.entries().forEach(entry -> overhear(entry, lost, now));
    }
    return lost;
  }

  /** Sends what is due, and returns when to be called again. */
  long tick(long now) {
    if (now >= nextBeat && !busy.isEmpty()) {
      beat(now);
    }
    long answers = Math.min(queries.tick(now), outbox.tick(now));
    return busy.isEmpty() ? answers : Math.min(answers, nextBeat);
  }

  /** Every goodbye. Pointers come first, since they take a printer off people's lists. */
  Stream<byte[]> farewell() {
    List<Entry> told = new ArrayList<>(outbox.unsentGoodbyes());
    holdings.values().forEach(holding -> told.addAll(holding.told));
    told.sort(Comparator.comparing(Entry::unique));
    // Encoded a batch at a time, since there may be more than there is time to send.
    return IntStream.iterate(0, at -> at < told.size(), at -> at + GOODBYES_A_BATCH)
        .mapToObj(at -> told.subList(at, Math.min(told.size(), at + GOODBYES_A_BATCH)))
        .flatMap(batch -> Draft.packets(Draft.Kind.GOODBYE, packetBytes, batch).stream());
  }

  /** The names are still ours, so there is no probing: RFC 6762 §8.4. */
  private void update(Holding holding, Claim claim) {
    Claim before = holding.claim;
    holding.claim = claim;
    if (!holding.established || before.equals(claim)) {
      return;
    }
    List<Entry> after = claim.answerable();
    before.answerable().stream().filter(entry -> !after.contains(entry)).forEach(table::remove);
    after.forEach(table::add);
    holding.news.retainAll(after);
    claim.entries().stream()
        .filter(entry -> !before.entries().contains(entry))
        .forEach(holding.news::add);
    holding.step = Step.FIRST_ANNOUNCEMENT;
    busy.put(holding.key, holding);
  }

  private void probeAgain(Holding holding, long when) {
    if (holding.established) {
      holding.claim.answerable().forEach(table::remove);
    }
    holding.established = false;
    holding.step = holding.claim.names().isEmpty() ? Step.FIRST_ANNOUNCEMENT : Step.FIRST_PROBE;
    holding.due = when;
    busy.put(holding.key, holding);
  }

  private void breakTies(List<Entry> proposed, long now) {
    proposed.stream()
        .collect(groupingBy(Entry::name))
        .forEach(
            (name, theirs) -> {
              Holding holding = owners.get(name);
              // The loser tries again, in case the winning probe was a stale one: §8.2.
              if (holding != null && holding.probing() && holding.losesTo(name, theirs)) {
                probeAgain(holding, now + SECOND);
              }
            });
  }

  private void overhear(Entry entry, Set<Integer> lost, long now) {
    if (table.has(entry)) {
      if (entry.ttl() * 2 < entry.fullTtl()) {
        // Another host's goodbye would take our record out of every cache, §6.6.
        outbox.defend(entry.withTtl(entry.fullTtl()));
      } else if (entry.ttl() >= entry.fullTtl()) {
        // It has given our answer for us, §7.4.
        table.sent(entry, now);
      }
      return;
    }
    Holding holding = owners.get(entry.name());
    if (holding == null || entry.ttl() == 0 || entry.type() == Type.NSEC) {
      return;
    }
    List<Entry> ours = holding.claim.named(entry.name());
    if (holding.probing() && !ours.contains(entry)) {
      lost.add(holding.key);
    } else if (holding.established && ours.stream().anyMatch(our -> our.type() == entry.type())) {
      probeAgain(holding, now + random.nextLong(BEAT_MILLIS));
    }
  }

  private void beat(long now) {
    Holding host = holdings.get(HOST);
    boolean hostKnown = host == null || host.established;
    List<Holding> due =
        busy.values().stream()
            .filter(each -> each.due <= now)
            .filter(each -> hostKnown || each.key == HOST || each.step != Step.FIRST_ANNOUNCEMENT)
            .limit(CLAIMS_A_BEAT)
            .toList();
    List<List<Entry>> proposals = new ArrayList<>();
    List<Entry> news = new ArrayList<>();
    for (Holding holding : due) {
      if (holding.step == Step.FIRST_ANNOUNCEMENT || holding.step == Step.SECOND_ANNOUNCEMENT) {
        news.addAll(announce(holding, now));
      } else {
        holding.claim.names().forEach(name -> proposals.add(holding.claim.named(name)));
      }
      holding.step = holding.step.next();
    }
    Draft.fill(Draft.Kind.QUERY, packetBytes, proposals, Responder::probe)
        .forEach(draft -> group.accept(draft.bytes()));
    Draft.fill(Draft.Kind.RESPONSE, packetBytes, news, Draft::answer)
        .forEach(draft -> outbox.send(draft, now));
    nextBeat =
        due.isEmpty() && hostKnown ? Math.min(now + BEAT_MILLIS, earliestDue()) : now + BEAT_MILLIS;
  }

  private long earliestDue() {
    return busy.values().stream().mapToLong(each -> each.due).min().orElseThrow();
  }

  /** It asks for a multicast answer, since another responder may get our unicasts: §15.1. */
  private static boolean probe(Draft draft, List<Entry> proposal) {
    return draft.probe(new Question(proposal.get(0).name(), Type.ANY), proposal);
  }

  private List<Entry> announce(Holding holding, long now) {
    if (!holding.established) {
      holding.established = true;
      holding.claim.answerable().forEach(table::add);
      holding.news.clear();
      holding.news.addAll(holding.claim.entries());
    }
    // A unique record is replaced by its successor's cache-flush bit; a pointer needs a goodbye.
    holding.told.stream()
        .filter(entry -> !entry.unique() && !table.has(entry))
        .forEach(outbox::goodbye);
    holding.told.clear();
    holding.told.addAll(holding.claim.entries());
    holding.news.forEach(outbox::cancelGoodbye);
    holding.due = now + SECOND;
    List<Entry> news = List.copyOf(holding.news);
    if (holding.step == Step.SECOND_ANNOUNCEMENT) {
      holding.news.clear();
      busy.remove(holding.key);
    }
    return news;
  }
}
