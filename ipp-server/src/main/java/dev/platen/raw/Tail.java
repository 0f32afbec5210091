package dev.platen.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import java.util.regex.Pattern;

/** The last bytes of a stream, to tell whether it has stopped where a job can end. */
final class Tail {
  private static final int KEPT = 512;

  /** PJL's exit, PCL's reset, the end of PostScript and PDF, Ctrl-D after a line, and ZPL's end. */
  private static final Pattern END =
      Pattern.compile(
          "(?:\\e%-12345X|\\eE|%%EOF|\\n\\x04|\\^[Xx][Zz])(?:[\\s\\x00\\x04]|@PJL.*\\n)*+\\z",
          Pattern.UNIX_LINES);

  /** Between JOB and EOJ those marks only part one section from the next. */
  private static final Pattern END_OF_PJL_JOB =
      Pattern.compile(
          "@PJL\\s++EOJ.*+(?:[\\s\\x00\\x04]|\\e%-12345X|\\eE|@PJL.*+)*+\\z", Pattern.UNIX_LINES);

  private final StringBuilder last = new StringBuilder();

  /** Borrows {@code chunk}, and leaves it unread. */
  void read(ByteBuf chunk) {
    int size = Math.min(KEPT, chunk.readableBytes());
    last.append(chunk.toString(chunk.writerIndex() - size, size, ISO_8859_1));
    last.delete(0, Math.max(0, last.length() - KEPT));
  }

  boolean endsAJob(boolean inPjlJob) {
    return (inPjlJob ? END_OF_PJL_JOB : END).matcher(last).find();
  }
}
