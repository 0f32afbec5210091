package dev.platen.server;

import ch.qos.logback.classic.Level;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of settings. Each failure is an {@link IllegalArgumentException} with a cure. */
final class SettingValues {
  private static final int HIGHEST_PORT = 65535;
  private static final Pattern SIZE =
      Pattern.compile("(?i)(\\d{1,18}(?:\\.\\d{1,2})?)\\h*(?:([KMGT])(?:i?B)?|B)?");

  private SettingValues() {}

  /** A shell leaves the tilde alone in {@code --data=~/x}, and no shell reads a config file. */
  static Path path(String text, Path base) {
    if (text.isEmpty()) {
      throw new IllegalArgumentException("The path is empty; name a folder.");
    }
    String path =
        text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text;
    return base.resolve(path).normalize();
  }

  static int port(String text) {
    if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > HIGHEST_PORT) {
      throw wrong(text, "a port; use a number from 1 to 65535, or 0 for any free one");
    }
    return Integer.parseInt(text);
  }

  static String host(String text) {
    String host = text.replaceFirst("^\\[(.*)]$", "$1");
    if (!host.matches("[\\w.-]+|[\\p{XDigit}.]*:\\p{XDigit}*:[\\p{XDigit}:.]*(%[\\w.-]+)?")) {
      throw wrong(text, "an address; use one such as 192.0.2.1, or 0.0.0.0 for all, with no port");
    }
    return host;
  }

  static long bytes(String text) {
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      String unit = size.group(2);
      int power = unit == null ? 0 : 1 + "KMGT".indexOf(unit.toUpperCase(Locale.ROOT));
      BigDecimal bytes =
          new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1024).pow(power));
      if (bytes.toBigInteger().bitLength() < Long.SIZE - 1 && bytes.longValue() > 0) {
        return bytes.longValue();
      }
    }
    throw wrong(text, "a size; write one above zero, such as 500M or 1.5G");
  }

  static boolean flag(String text) {
    if (!text.matches("(?i)on|off|true|false|yes|no|y|n|1|0")) {
      throw wrong(text, "a choice; use on or off");
    }
    return text.matches("(?i)on|true|yes|y|1");
  }

  static Level level(String text) {
    if (!text.matches("(?i)error|warn|warning|info|debug")) {
      throw wrong(text, "a log level; use error, warn, info or debug");
    }
    return Level.toLevel(text, Level.WARN);
  }

  private static IllegalArgumentException wrong(String text, String kindAndCure) {
    return new IllegalArgumentException("\"%s\" is not %s.".formatted(text, kindAndCure));
  }
}
