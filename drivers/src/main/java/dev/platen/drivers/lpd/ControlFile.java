package dev.platen.drivers.lpd;

import dev.platen.drivers.sending.Names;
import dev.platen.spool.connector.Parcel;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** What an LPD receiver is told of a job, RFC 1179 §7. */
record ControlFile(int number, String user, String jobName) {
  /** Receivers put this in file names, and go by the connection's address for who may print. */
  private static final String HOST = "platen";

  private static final int NUMBERS = 1000;
  private static final int MOST_USER = 31;
  private static final int MOST_NAME = 99;

  /**
   * Receivers refuse or overwrite a file name that they still hold. A job's id would repeat for
   * each of its copies, and counting from zero would repeat after a restart.
   */
  private static final AtomicInteger NEXT =
      new AtomicInteger(ThreadLocalRandom.current().nextInt(NUMBERS));

  static ControlFile of(Parcel parcel) {
    return new ControlFile(
        Math.floorMod(NEXT.getAndIncrement(), NUMBERS),
        operand(parcel.user(), MOST_USER, "anonymous"),
        operand(parcel.jobName(), MOST_NAME, "Job " + parcel.jobId()));
  }

  String name() {
    return fileName("cfA");
  }

  String dataName() {
    return fileName("dfA");
  }

  /** There is no banner page, and {@code l} prints the data with its control characters. */
  String text() {
    return String.join(
        "\n",
        "H" + HOST,
        "P" + user,
        "J" + jobName,
        "l" + dataName(),
        "U" + dataName(),
        "N" + jobName,
        "");
  }

  private String fileName(String kind) {
    return String.format(Locale.ROOT, "%s%03d%s", kind, number, HOST);
  }

  /** A line break in a name would begin a command. */
  private static String operand(String text, int mostBytes, String otherwise) {
    String line = Names.cut(Names.oneLine(text), mostBytes);
    return line.isEmpty() ? otherwise : line;
  }
}
