package dev.platen.discovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.WireParseException;

/**
 * A multicast DNS message as it arrived.
 *
 * @param answers in a query, those that the asker already knows
 * @param proposed the authority section: what a prober means to publish
 */
record Packet(
    int id,
    int flags,
    List<Question> questions,
    List<Entry> answers,
    List<Entry> proposed,
    List<Entry> additional) {
  /** RFC 6762 §17. */
  static final int MOST_BYTES = 9000;

  static final int RESPONSE = 0x8000;
  static final int AUTHORITATIVE = 0x0400;
  static final int TRUNCATED = 0x0200;
  private static final int OPCODE_AND_RCODE = 0x780F;

  /** Empty if it is malformed, or one that RFC 6762 §18.3 and §18.11 say to ignore. */
  static Optional<Packet> read(byte[] bytes) {
    DNSInput in = new DNSInput(bytes);
    try {
      int id = in.readU16();
      int flags = in.readU16();
      if ((flags & OPCODE_AND_RCODE) != 0 || bytes.length > MOST_BYTES) {
        return Optional.empty();
      }
      int[] counts = {in.readU16(), in.readU16(), in.readU16(), in.readU16()};
      List<Question> questions = new ArrayList<>();
      for (int i = 0; i < counts[0]; i++) {
        Question.read(in).ifPresent(questions::add);
      }
      return Optional.of(
          new Packet(
              id,
              flags,
              questions,
              entries(in, counts[1]),
              entries(in, counts[2]),
              entries(in, counts[3])));
    } catch (WireParseException malformed) {
      return Optional.empty();
    }
  }

  boolean response() {
    return (flags & RESPONSE) != 0;
  }

  /** In a query: more known answers follow. */
  boolean truncated() {
    return (flags & TRUNCATED) != 0;
  }

  List<Entry> entries() {
    return Stream.of(answers, proposed, additional).flatMap(List::stream).toList();
  }

  private static List<Entry> entries(DNSInput in, int count) throws WireParseException {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Entry.read(in).ifPresent(entries::add);
    }
    return entries;
  }
}
