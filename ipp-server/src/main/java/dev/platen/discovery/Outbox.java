package dev.platen.discovery;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Answers and goodbyes on their way to one link's multicast group, sent at a bounded rate. What
 * waits here is a set of our own records, so no amount of asking makes it larger than the table.
 */
final class Outbox {
  /** 200 packets a second. Avahi ignores a link that brings more than 1,000. */
  private static final int BURST_PACKETS = 8;

  private static final long BURST_MILLIS = 40;

  /** The least time between two multicasts of a record, RFC 6762 §6. */
  private static final long REPEAT_MILLIS = 1000;

  private static final long DEFENCE_MILLIS = 250;

  /** A longer list goes without additional records, which would make it twenty times the size. */
  static final int SHORT_LIST = 64;

  private final Table table;
  private final int packetBytes;
  private final Consumer<byte[]> group;
  private final Set<Entry> defences = new LinkedHashSet<>();
  private final Set<Entry> unique = new LinkedHashSet<>();
  private final Set<Entry> goodbyes = new LinkedHashSet<>();
  private final Set<Entry> shared = new LinkedHashSet<>();
  private boolean longList;
  private long nextBurst = Long.MIN_VALUE;

  Outbox(Table table, int packetBytes, Consumer<byte[]> group) {
    this.table = table;
    this.packetBytes = packetBytes;
    this.group = group;
  }

  void answer(Entry entry) {
    (entry.unique() ? unique : shared).add(entry);
  }

  /** For a record that another host is about to take, or has told everyone to forget. */
  void defend(Entry entry) {
    defences.add(entry);
  }

  void goodbye(Entry entry) {
    goodbyes.add(entry);
  }

  void cancelGoodbye(Entry entry) {
    goodbyes.remove(entry);
  }

  List<Entry> unsentGoodbyes() {
    return List.copyOf(goodbyes);
  }

  /** Sends what may be sent now, and returns when to be called again. */
  long tick(long now) {
    if (now >= nextBurst) {
      int sent = 0;
      while (sent < BURST_PACKETS && (sendUrgent(now) || sendGoodbyes() || sendShared(now))) {
        sent++;
      }
      nextBurst = now + sent * BURST_MILLIS / BURST_PACKETS;
    }
    boolean idle = Stream.of(defences, unique, goodbyes, shared).allMatch(Set::isEmpty);
    return idle ? Long.MAX_VALUE : nextBurst > now ? nextBurst : now + BURST_MILLIS;
  }

  private boolean sendUrgent(long now) {
    Draft draft = new Draft(Draft.Kind.RESPONSE, packetBytes);
    for (Iterator<Entry> each = defences.iterator(); each.hasNext(); ) {
      Entry entry = each.next();
      if (table.sinceSent(entry, now) >= DEFENCE_MILLIS) {
        if (table.has(entry) && !draft.answer(entry)) {
          break;
        }
        each.remove();
      }
    }
    return send(draft, now) || sendAnswers(unique, true, now);
  }

  private boolean sendShared(long now) {
    longList |= shared.size() > SHORT_LIST;
    boolean sent = sendAnswers(shared, !longList, now);
    longList &= !shared.isEmpty();
    return sent;
  }

  private boolean sendAnswers(Set<Entry> waiting, boolean withExtras, long now) {
    Predicate<Entry> due = entry -> table.sinceSent(entry, now) >= REPEAT_MILLIS;
    Draft draft = new Draft(Draft.Kind.RESPONSE, packetBytes);
    take(
        waiting,
        entry ->
            !table.has(entry)
                || !due.test(entry)
                || draft.answer(
                    entry,
                    withExtras ? table.extras(entry).stream().filter(due).toList() : List.of()));
    return send(draft, now);
  }

  private boolean sendGoodbyes() {
    Draft draft = new Draft(Draft.Kind.GOODBYE, packetBytes);
    take(goodbyes, draft::answer);
    if (!draft.isEmpty()) {
      group.accept(draft.bytes());
    }
    return !draft.isEmpty();
  }

  /** Multicasts a response at once. False if it holds nothing. */
  boolean send(Draft response, long now) {
    if (!response.isEmpty()) {
      response.entries().forEach(entry -> table.sent(entry, now));
      group.accept(response.bytes());
    }
    return !response.isEmpty();
  }

  private static void take(Set<Entry> waiting, Predicate<Entry> dealtWith) {
    Iterator<Entry> each = waiting.iterator();
    while (each.hasNext() && dealtWith.test(each.next())) {
      each.remove();
    }
  }
}
