package dev.platen.discovery;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.xbill.DNS.Name;

/** How far one claim has come on one link: three probes, then two announcements (RFC 6762 §8). */
final class Holding {
  enum Step {
    FIRST_PROBE,
    SECOND_PROBE,
    THIRD_PROBE,
    FIRST_ANNOUNCEMENT,
    SECOND_ANNOUNCEMENT,
    DONE;

    Step next() {
      return switch (this) {
        case FIRST_PROBE -> SECOND_PROBE;
        case SECOND_PROBE -> THIRD_PROBE;
        case THIRD_PROBE -> FIRST_ANNOUNCEMENT;
        case FIRST_ANNOUNCEMENT -> SECOND_ANNOUNCEMENT;
        case SECOND_ANNOUNCEMENT, DONE -> DONE;
      };
    }
  }

  final int key;
  Claim claim;
  Step step = Step.FIRST_PROBE;
  long due;

  /** Whether probing has shown that its names are ours. */
  boolean established;

  /** What the next announcement says. */
  final Set<Entry> news = new LinkedHashSet<>();

  /** What other hosts may have cached, and so needs a goodbye. */
  final Set<Entry> told = new LinkedHashSet<>();

  Holding(int key, Claim claim) {
    this.key = key;
    this.claim = claim;
  }

  /** A rival's word counts only once our first probe is out, RFC 6762 §8.1. */
  boolean probing() {
    return !established && step != Step.FIRST_PROBE;
  }

  /** Whether a rival that proposes these records for one of our names wins, RFC 6762 §8.2. */
  boolean losesTo(Name name, List<Entry> theirs) {
    return Arrays.compare(sorted(claim.named(name)), sorted(theirs), Entry.LEXICAL) < 0;
  }

  private static Entry[] sorted(List<Entry> entries) {
    return entries.stream().sorted(Entry.LEXICAL).toArray(Entry[]::new);
  }
}
