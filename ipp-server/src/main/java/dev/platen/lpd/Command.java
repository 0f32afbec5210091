package dev.platen.lpd;

import dev.platen.tcp.Connection;
import dev.platen.tcp.Pace;
import dev.platen.tcp.Refusal;
import dev.platen.tcp.Refusal.Reason;
import dev.platen.tcp.WireText;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * A command or subcommand: one octet, operands, and a line feed (RFC 1179 §3).
 *
 * @param operands one character for each byte, since file names are matched by their bytes
 */
record Command(int code, String operands) {
  /** Stands for the sender's close. */
  static final Command END = new Command(-1, "");

  static final int LONGEST = 4096;
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  static Mono<Command> read(Connection connection, Pace pace) {
    Scanner scanner = new Scanner();
    return connection.next(pace).mapNotNull(scanner::read).repeat().next();
  }

  List<String> words() {
    return BLANKS.splitAsStream(operands).map(WireText::decode).toList();
  }

  Refusal unknown() {
    return new Refusal(
        Reason.MALFORMED,
        "The byte 0x%02x begins no LPD command; set the sender to LPD, and check the sizes it gives."
            .formatted(code));
  }

  /** Finds one command, however the network splits the bytes. */
  static final class Scanner {
    private static final int LAST_CODE = 5;

    private final StringBuilder operands = new StringBuilder();
    private int code;
    private int length;

    /** Borrows {@code chunk}, an empty one at the close. Null if the line goes on in the next. */
    @Nullable Command read(ByteBuf chunk) {
      if (!chunk.isReadable()) {
        if (code != 0) {
          throw Refusal.brokenOff();
        }
        return END;
      }
      while (chunk.isReadable()) {
        int next = chunk.readUnsignedByte();
        if (++length > LONGEST) {
          throw new Refusal(
              Reason.TOO_LARGE,
              "A command is longer than the limit of %,d bytes; shorten it.".formatted(LONGEST));
        }
        if (code == 0) {
          begin(next);
        } else if (next == '\n') {
          return new Command(code, operands.toString().trim());
        } else {
          operands.append((char) next);
        }
      }
      return null;
    }

    /** A stray zero, which some senders add after a job, leaves the command yet to begin. */
    private void begin(int first) {
      if (first > LAST_CODE) {
        throw new Command(first, "").unknown();
      }
      code = first;
    }
  }
}
