package dev.platen.discovery;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Decides what each query on one link gets, when, and by which way: RFC 6762 §5 to §7. */
final class Queries {
  /** Queries beyond either limit are dropped, and their senders ask again. */
  private static final int MOST_WAITING = 256;

  private static final int MOST_WAITING_ANSWERS = 100_000;
  private static final int UNICASTS_A_SECOND = 100;

  /** How long a sender can put off its answer by promising more known answers. */
  private static final long LONGEST_WAIT_MILLIS = 3000;

  /** A query that waits for its moment. */
  private static final class Waiting {
    final Sender sender;
    final int id;
    final long arrived;
    final Set<Entry> multicast = new LinkedHashSet<>();
    final Set<Entry> unicast = new LinkedHashSet<>();
    long due;

    Waiting(Sender sender, int id, long arrived) {
      this.sender = sender;
      this.id = id;
      this.arrived = arrived;
      due = arrived;
    }

    int size() {
      return multicast.size() + unicast.size();
    }

    /** A known answer counts while it has half its life left, RFC 6762 §7.1. */
    void suppress(List<Entry> known) {
      for (Entry entry : known) {
        if (entry.ttl() * 2 >= entry.fullTtl()) {
          multicast.remove(entry);
          unicast.remove(entry);
        }
      }
    }
  }

  private final Table table;
  private final Outbox outbox;
  private final int packetBytes;
  private final RandomGenerator random;
  private final List<Waiting> waiting = new ArrayList<>();
  private long unicastSecond;
  private int unicasts;

  Queries(Table table, Outbox outbox, int packetBytes, RandomGenerator random) {
    this.table = table;
    this.outbox = outbox;
    this.packetBytes = packetBytes;
    this.random = random;
  }

  void receive(Packet query, Sender sender, long now) {
    if (sender.legacy()) {
      answerLegacy(query, sender, now);
    } else if (!query.proposed().isEmpty()) {
      // By multicast whatever it asks for: the prober may share its port and miss a unicast.
      answersTo(query).forEach(outbox::defend);
    } else if (query.questions().isEmpty()) {
      continueQuery(query, sender, now);
    } else if (waiting.size() < MOST_WAITING
        && waiting.stream().mapToInt(Waiting::size).sum() < MOST_WAITING_ANSWERS) {
      schedule(query, sender, now);
    }
  }

  /** Answers the queries that are due, and returns when the next one is. */
  long tick(long now) {
    waiting.stream().filter(each -> each.due <= now).forEach(each -> answer(each, now));
    waiting.removeIf(each -> each.due <= now);
    return waiting.stream().mapToLong(each -> each.due).min().orElse(Long.MAX_VALUE);
  }

  private void schedule(Packet query, Sender sender, long now) {
    Waiting asked = new Waiting(sender, query.id(), now);
    for (Question question : new LinkedHashSet<>(query.questions())) {
      for (Entry entry : table.answers(question)) {
        // What the link has not heard for a quarter of its life is multicast anyway, §5.4.
        boolean fresh = table.sinceSent(entry, now) < entry.ttl() * 1000 / 4;
        boolean alone = sender.direct() || (question.unicast() && fresh);
        (alone ? asked.unicast : asked.multicast).add(entry);
      }
    }
    asked.suppress(query.answers());
    if (query.truncated()) {
      asked.due += random.nextLong(400, 501);
    } else if (query.questions().size() > 1
        || !Stream.concat(asked.multicast.stream(), asked.unicast.stream())
            .allMatch(Entry::unique)) {
      // Others may be answering too, §6 and §6.3.
      asked.due += random.nextLong(20, 121);
    }
    if (asked.size() > 0) {
      waiting.add(asked);
    }
  }

  /** More known answers for a query that is waiting, RFC 6762 §7.2. */
  private void continueQuery(Packet more, Sender sender, long now) {
    for (Waiting asked : waiting) {
      if (asked.sender.address().equals(sender.address())) {
        asked.suppress(more.answers());
        if (more.truncated()) {
          asked.due =
              Math.min(now + random.nextLong(400, 501), asked.arrived + LONGEST_WAIT_MILLIS);
        }
      }
    }
  }

  private void answer(Waiting asked, long now) {
    asked.multicast.forEach(outbox::answer);
    boolean brief = asked.unicast.size() <= Outbox.SHORT_LIST;
    if (!asked.sender.direct() && (!brief || unicastsLeft(now) == 0)) {
      asked.unicast.forEach(outbox::answer);
    } else if (unicastsLeft(now) > 0) {
      List<Draft> drafts =
          Draft.fill(
              Draft.Kind.RESPONSE,
              packetBytes,
              asked.unicast.stream().filter(table::has).toList(),
              (draft, entry) -> draft.answer(entry, brief ? table.extras(entry) : List.of()));
      drafts.stream()
          .limit(unicastsLeft(now))
          .forEach(draft -> reply(asked.sender, draft.bytes(asked.id, false)));
    }
  }

  /** One packet, which repeats the id and the questions. Answers come before anything extra. */
  private void answerLegacy(Packet query, Sender sender, long now) {
    List<Entry> answers = unicastsLeft(now) > 0 ? answersTo(query) : List.of();
    if (answers.isEmpty()) {
      return;
    }
    Draft draft = new Draft(Draft.Kind.LEGACY, packetBytes);
    boolean whole =
        query.questions().stream().allMatch(draft::ask) && answers.stream().allMatch(draft::answer);
    if (whole) {
      answers.forEach(entry -> draft.addExtras(table.extras(entry)));
    }
    reply(sender, draft.bytes(query.id(), !whole));
  }

  private List<Entry> answersTo(Packet query) {
    return query.questions().stream()
        .distinct()
        .flatMap(question -> table.answers(question).stream())
        .distinct()
        .toList();
  }

  private int unicastsLeft(long now) {
    if (now / 1000 != unicastSecond) {
      unicastSecond = now / 1000;
      unicasts = 0;
    }
    return UNICASTS_A_SECOND - unicasts;
  }

  private void reply(Sender sender, byte[] packet) {
    unicasts++;
    sender.reply().accept(packet);
  }
}
