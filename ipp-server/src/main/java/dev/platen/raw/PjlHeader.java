package dev.platen.raw;

import dev.platen.spool.site.UserName;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads what comes before a stream's first printable byte, in constant memory and however the
 * network splits it: who prints what, and whether there is anything to print at all.
 */
final class PjlHeader {
  /** Only comments are longer, and the rest of such a line is passed over. */
  private static final int LONGEST_LINE = 1024;

  private static final char ESCAPE = 0x1b;
  private static final String PJL = "@PJL";
  private static final List<String> RESETS = List.of(ESCAPE + "%-12345X", ESCAPE + "E");

  /** Blanks, padding, and PostScript's Ctrl-D and Ctrl-T. A form feed would print a sheet. */
  private static final String FILLER = " \t\r\n\0\4\24";

  private static final Pattern JOB = Pattern.compile("(?i)@PJL\\s++JOB\\b");

  private enum Part {
    BETWEEN,
    LINE,
    DOCUMENT
  }

  private final StringBuilder pending = new StringBuilder();
  private final PjlField owner = PjlField.owner();
  private final PjlField jobName = PjlField.jobName();
  private Part part = Part.BETWEEN;
  private boolean opensAJob;

  /** Borrows {@code chunk}, and leaves it unread. */
  void read(ByteBuf chunk) {
    for (int at = chunk.readerIndex(); at < chunk.writerIndex() && part != Part.DOCUMENT; at++) {
      char next = (char) chunk.getUnsignedByte(at);
      part = part == Part.LINE ? inLine(next) : between(next);
    }
  }

  /** False for status queries and the like. */
  boolean hasDocument() {
    return part == Part.DOCUMENT;
  }

  /** Whether a JOB command promises an EOJ. */
  boolean opensAJob() {
    return opensAJob;
  }

  Optional<UserName> owner() {
    return owner.value().map(UserName::new);
  }

  /** Empty if it has none. */
  String jobName() {
    return jobName.value().orElse("");
  }

  private Part between(char next) {
    if (pending.isEmpty() && FILLER.indexOf(next) >= 0) {
      return Part.BETWEEN;
    }
    String begun = pending.append(next).toString();
    if (PJL.regionMatches(true, 0, begun, 0, begun.length())) {
      return begun.length() == PJL.length() ? Part.LINE : Part.BETWEEN;
    }
    if (RESETS.contains(begun)) {
      pending.setLength(0);
      return Part.BETWEEN;
    }
    return RESETS.stream().anyMatch(reset -> reset.startsWith(begun))
        ? Part.BETWEEN
        : Part.DOCUMENT;
  }

  private Part inLine(char next) {
    if (next != '\n' && next != ESCAPE) {
      if (pending.length() < LONGEST_LINE) {
        pending.append(next);
      }
      return Part.LINE;
    }
    String line = pending.toString().trim();
    pending.setLength(0);
    owner.read(line);
    jobName.read(line);
    opensAJob |= JOB.matcher(line).lookingAt();
    return between(next);
  }
}
