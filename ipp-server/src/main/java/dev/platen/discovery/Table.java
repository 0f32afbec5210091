package dev.platen.discovery;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;

/** The records that are answered for on one link, and when each was last multicast there. */
final class Table {
  private static final long NEVER = Long.MIN_VALUE / 2;

  private final Map<Name, Set<Entry>> byName = new HashMap<>();
  private final Map<Entry, Long> lastSent = new HashMap<>();

  void add(Entry entry) {
    byName.computeIfAbsent(entry.name(), name -> new LinkedHashSet<>()).add(entry);
    lastSent.putIfAbsent(entry, NEVER);
  }

  void remove(Entry entry) {
    Set<Entry> named = byName.get(entry.name());
    if (named != null && named.remove(entry) && named.isEmpty()) {
      byName.remove(entry.name());
    }
    lastSent.remove(entry);
  }

  boolean has(Entry entry) {
    return lastSent.containsKey(entry);
  }

  void sent(Entry entry, long now) {
    lastSent.replace(entry, now);
  }

  long sinceSent(Entry entry, long now) {
    return now - lastSent.getOrDefault(entry, NEVER);
  }

  /** The records asked for or, for a name of ours without that type, its NSEC record. */
  List<Entry> answers(Question question) {
    int asked = question.type();
    List<Entry> found =
        named(question.name())
            .filter(entry -> asked == Type.ANY ? entry.type() != Type.NSEC : entry.type() == asked)
            .toList();
    return found.isEmpty()
        ? named(question.name()).filter(entry -> entry.type() == Type.NSEC).toList()
        : found;
  }

  /** What whoever gets this answer would ask for next: RFC 6763 §12 and RFC 6762 §6.2. */
  List<Entry> extras(Entry answer) {
    Stream<Entry> extras =
        switch (answer.type()) {
          case Type.PTR ->
              named(answer.target())
                  .filter(entry -> entry.type() == Type.SRV || entry.type() == Type.TXT)
                  .flatMap(entry -> Stream.concat(Stream.of(entry), extras(entry).stream()));
          case Type.SRV -> addresses(answer.target());
          case Type.A, Type.AAAA -> addresses(answer.name());
          default -> Stream.empty();
        };
    return extras.filter(entry -> !entry.equals(answer)).toList();
  }

  private Stream<Entry> addresses(Name host) {
    return Stream.of(Type.A, Type.AAAA)
        .flatMap(type -> answers(new Question(host, type)).stream())
        .distinct();
  }

  private Stream<Entry> named(Name name) {
    return byName.getOrDefault(name, Set.of()).stream();
  }
}
