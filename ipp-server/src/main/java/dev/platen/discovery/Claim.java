package dev.platen.discovery;

import java.util.List;
import java.util.stream.Stream;
import org.xbill.DNS.Name;

/** Records that are probed for, announced and renamed together: a queue's, or the host's. */
record Claim(List<Entry> entries) {
  Claim {
    entries = List.copyOf(entries);
  }

  /** The names that must be ours alone. */
  List<Name> names() {
    return entries.stream().filter(Entry::unique).map(Entry::name).distinct().toList();
  }

  List<Entry> named(Name name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).toList();
  }

  /** With an NSEC record for each of its own names. */
  List<Entry> answerable() {
    Stream<Entry> denials =
        names().stream()
            .map(name -> Entry.only(name, named(name).stream().mapToInt(Entry::type).toArray()));
    return Stream.concat(entries.stream(), denials).toList();
  }
}
