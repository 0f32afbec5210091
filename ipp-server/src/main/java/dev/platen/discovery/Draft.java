package dev.platen.discovery;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.xbill.DNS.Compression;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.Type;

/**
 * One packet being filled. Each part is written to a scratch copy as it is offered, which gives the
 * compressed size; the order of sections does not change that size. The first part is always taken,
 * so that even a record larger than a frame goes out. Once a part is refused, the packet is full.
 */
final class Draft {
  private static final int HEADER_BYTES = 12;
  private static final int LEGACY_TTL = 10;

  enum Kind {
    QUERY,
    RESPONSE,
    /** Without the cache-flush bit, which would also drop the records of a name's new owner. */
    GOODBYE,
    /** For a plain DNS resolver, RFC 6762 §6.7. */
    LEGACY
  }

  private final Kind kind;
  private final int mostBytes;
  private final DNSOutput scratch = new DNSOutput();
  private final Compression scratchNames = new Compression();
  private final List<Question> questions = new ArrayList<>();
  private final Set<Entry> answers = new LinkedHashSet<>();
  private final List<Entry> proposed = new ArrayList<>();
  private final Set<Entry> additional = new LinkedHashSet<>();

  Draft(Kind kind, int mostBytes) {
    this.kind = kind;
    this.mostBytes = mostBytes;
    scratch.writeByteArray(new byte[HEADER_BYTES]);
  }

  /** As many packets as these answers need. */
  static List<byte[]> packets(Kind kind, int mostBytes, Collection<Entry> answers) {
    return fill(kind, mostBytes, answers, Draft::answer).stream().map(Draft::bytes).toList();
  }

  /** As many drafts as these parts need, each part being whole in one of them. */
  static <T> List<Draft> fill(
      Kind kind, int mostBytes, Collection<T> parts, BiPredicate<Draft, T> add) {
    List<Draft> drafts = new ArrayList<>();
    Draft draft = null;
    for (T part : parts) {
      while (draft == null || !add.test(draft, part)) {
        draft = new Draft(kind, mostBytes);
        drafts.add(draft);
      }
    }
    return drafts;
  }

  boolean ask(Question question) {
    return probe(question, List.of());
  }

  boolean probe(Question question, List<Entry> proposal) {
    question.write(scratch, scratchNames);
    if (!fits(proposal) && !isEmpty()) {
      return false;
    }
    questions.add(question);
    proposed.addAll(proposal);
    return true;
  }

  boolean answer(Entry entry) {
    return answer(entry, List.of());
  }

  /** Takes the answer with what the asker will want next, or alone if no packet holds them all. */
  boolean answer(Entry entry, List<Entry> extras) {
    if (answers.contains(entry)) {
      return true;
    }
    if (!additional.contains(entry) && !fits(List.of(entry)) && !isEmpty()) {
      return false;
    }
    if (!addExtras(extras) && !answers.isEmpty()) {
      return false;
    }
    additional.remove(entry);
    answers.add(entry);
    return true;
  }

  /** Takes all of these as additional records, or none. */
  boolean addExtras(List<Entry> extras) {
    List<Entry> fresh = extras.stream().filter(each -> !holds(each)).toList();
    boolean taken = fits(fresh);
    if (taken) {
      additional.addAll(fresh);
    }
    return taken;
  }

  boolean isEmpty() {
    return questions.isEmpty() && answers.isEmpty();
  }

  /** Answers and additional records. */
  List<Entry> entries() {
    return Stream.concat(answers.stream(), additional.stream()).toList();
  }

  byte[] bytes() {
    return bytes(0, false);
  }

  byte[] bytes(int id, boolean truncated) {
    DNSOutput out = new DNSOutput(mostBytes);
    Compression names = new Compression();
    int flags = kind == Kind.QUERY ? 0 : Packet.RESPONSE | Packet.AUTHORITATIVE;
    out.writeU16(id);
    out.writeU16(truncated ? flags | Packet.TRUNCATED : flags);
    Stream.of(questions, answers, proposed, additional).forEach(part -> out.writeU16(part.size()));
    questions.forEach(question -> question.write(out, names));
    Stream.of(answers, proposed, additional)
        .flatMap(Collection::stream)
        .forEach(entry -> write(entry, out, names));
    return out.toByteArray();
  }

  private boolean holds(Entry entry) {
    return answers.contains(entry) || additional.contains(entry);
  }

  private boolean fits(List<Entry> entries) {
    entries.forEach(entry -> write(entry, scratch, scratchNames));
    return scratch.current() <= mostBytes;
  }

  private void write(Entry entry, DNSOutput out, Compression names) {
    Entry sent =
        switch (kind) {
          case QUERY, RESPONSE -> entry;
          case GOODBYE -> entry.withTtl(0);
          case LEGACY -> entry.withTtl(LEGACY_TTL);
        };
    // A plain resolver need not understand a compressed SRV target, RFC 6762 §18.14.
    boolean compressTarget = kind != Kind.LEGACY || entry.type() != Type.SRV;
    sent.write(out, names, kind == Kind.RESPONSE && entry.unique(), compressTarget);
  }
}
