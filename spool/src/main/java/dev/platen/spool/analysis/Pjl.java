package dev.platen.spool.analysis;

import dev.platen.spool.analysis.scan.Bytes;
import dev.platen.spool.analysis.scan.JobSettings;
import dev.platen.spool.analysis.scan.Paper;
import dev.platen.spool.pages.PageSize;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads Printer Job Language lines, and keeps the settings that they make. */
final class Pjl {
  private static final String PREFIX = "@PJL";

  /** Only comments are longer, and the rest of such a line is passed over. */
  private static final int LONGEST_LINE = 256;

  private static final Pattern COMMAND =
      Pattern.compile(
          "@PJL\\s++(\\w++)\\s*+(?:LPARM\\s*+:\\s*+\\w++\\s++)?(?:(\\w++)\\s*+=\\s*+\"?([\\w.]++))?");
  private static final Pattern COUNT = Pattern.compile("0*([1-9]\\d{0,8})(?:\\.\\d*)?");

  private final StringBuilder line = new StringBuilder();
  private boolean inLine;
  private int openJobs;
  private JobSettings defaults = JobSettings.NONE;
  private JobSettings settings = JobSettings.NONE;
  private String language = "";

  static boolean startsAt(ByteBuffer data, int at) {
    return Bytes.startsWith(data, at, PREFIX) || Bytes.startsWith(data, at, "@pjl");
  }

  JobSettings settings() {
    return settings;
  }

  /** What ENTER LANGUAGE named since the last exit, in upper case, or the empty string. */
  String language() {
    return language;
  }

  boolean inLine() {
    return inLine;
  }

  /** A Universal Exit Language command, which resets the settings except between JOB and EOJ. */
  void exit() {
    language = "";
    if (openJobs == 0) {
      settings = defaults;
    }
  }

  /** Reads up to the end of a line, or of the data. */
  void readLine(ByteBuffer data) {
    inLine = true;
    while (inLine && data.hasRemaining()) {
      int next = Bytes.unsigned(data, data.position());
      if (next != Bytes.ESCAPE) {
        data.get();
      }
      if (next == '\n' || next == Bytes.ESCAPE) {
        obey(line.toString().toUpperCase(Locale.ROOT));
        line.setLength(0);
        inLine = false;
      } else if (line.length() < LONGEST_LINE) {
        line.append((char) next);
      }
    }
  }

  private void obey(String text) {
    Matcher command = COMMAND.matcher(text);
    if (!command.lookingAt()) {
      return;
    }
    String name = command.group(2) == null ? "" : command.group(2);
    String value = command.group(3) == null ? "" : command.group(3);
    switch (command.group(1)) {
      case "ENTER" -> language = value;
      case "SET" -> settings = with(settings, name, value);
      case "DEFAULT" -> defaults = with(defaults, name, value);
      case "RESET" -> settings = defaults;
      case "JOB" -> openJobs++;
      case "EOJ" -> {
        openJobs = Math.max(0, openJobs - 1);
        settings = defaults;
      }
      default -> {}
    }
  }

  private static JobSettings with(JobSettings old, String name, String value) {
    @Nullable PageSize paper = name.equals("PAPER") ? Paper.named(value) : old.paper();
    return new JobSettings(
        name.equals("COPIES") ? count(value, old.copies()) : old.copies(),
        name.equals("QTY") ? count(value, old.quantity()) : old.quantity(),
        name.equals("DUPLEX") ? value.equals("ON") : old.duplex(),
        paper,
        name.equals("RENDERMODE") ? value.equals("GRAYSCALE") : old.grayscale());
  }

  /** A printer ignores a setting whose value is not a count. */
  private static int count(String value, int otherwise) {
    Matcher count = COUNT.matcher(value);
    return count.matches() ? Integer.parseInt(count.group(1)) : otherwise;
  }
}
