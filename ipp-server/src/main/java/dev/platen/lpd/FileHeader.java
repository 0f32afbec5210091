package dev.platen.lpd;

import dev.platen.tcp.Refusal;
import dev.platen.tcp.Refusal.Reason;
import java.math.BigInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The size and name that announce a control or data file, RFC 1179 §6.2 and §6.3. */
record FileHeader(long size, String name) {
  private static final Pattern OPERANDS = Pattern.compile("(\\d++)\\s++(.+)", Pattern.DOTALL);
  private static final BigInteger LARGEST = BigInteger.valueOf(Long.MAX_VALUE);

  /** No print file has 100 GB. CUPS streams with 999,999,999,999, and Windows with more. */
  private static final long ABSURD = 100_000_000_000L;

  static FileHeader of(Command command) {
    Matcher operands = OPERANDS.matcher(command.operands());
    if (!operands.matches()) {
      throw new Refusal(
          Reason.MALFORMED,
          "A file was announced without a size and a name; check the sender's LPD settings.");
    }
    long size = new BigInteger(operands.group(1)).min(LARGEST).longValueExact();
    return new FileHeader(size, operands.group(2));
  }

  /**
   * Whether the sender does not know the size, and will end the file by closing. A size that is
   * merely over the limit is believed, or else half of such a file could pass for a whole one.
   */
  boolean endsAtTheClose() {
    return size == 0 || size >= ABSURD || size == Integer.MAX_VALUE || size == 0xFFFF_FFFFL;
  }
}
