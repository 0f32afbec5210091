package dev.platen.sitefile;

import static dev.platen.spool.device.Quirks.NONE;

import dev.platen.spool.device.Quirks;
import dev.platen.spool.device.Quirks.IppVersion;
import dev.platen.yaml.Fields;
import dev.platen.yaml.Value;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The keys of a printer's {@code quirks}. */
final class QuirkKeys {
  private static final Pattern TIME = Pattern.compile("(?i)(\\d{1,6}(?:\\.\\d{1,3})?) ?(ms|s|)");
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);

  private QuirkKeys() {}

  static Quirks read(Fields keys) {
    return new Quirks(
        flag(keys, "follow").orElse(NONE.follow()),
        parsed(keys, "ipp-version", QuirkKeys::ippVersion).orElse(null),
        parsed(keys, "fingerprint", QuirkKeys::fingerprint).orElse(null),
        flag(keys, "pjl").orElse(NONE.pjl()),
        parsed(keys, "pause", QuirkKeys::pause).orElse(NONE.pause()),
        new Quirks.Lpd(
            flag(keys, "lpd-reserved-port").orElse(NONE.lpd().reservedPort()),
            flag(keys, "lpd-data-first").orElse(NONE.lpd().dataFirst())),
        new Quirks.Snmp(
            flag(keys, "snmp").orElse(NONE.snmp().enabled()),
            parsed(keys, "snmp-community", QuirkKeys::community).orElse(NONE.snmp().community()),
            parsed(keys, "snmp-port", QuirkKeys::port).orElse(NONE.snmp().port())));
  }

  private static Optional<Boolean> flag(Fields keys, String key) {
    return keys.get(key).flatMap(Value::flag);
  }

  private static <T> Optional<T> parsed(Fields keys, String key, Function<String, T> parser) {
    return keys.get(key).flatMap(value -> value.as(parser));
  }

  private static IppVersion ippVersion(String text) {
    return switch (text) {
      case "1", "1.0" -> IppVersion.V1_0;
      case "1.1" -> IppVersion.V1_1;
      case "2", "2.0" -> IppVersion.V2_0;
      default ->
          throw new IllegalArgumentException(
              '"' + text + "\" is not a choice; use 1.0, 1.1 or 2.0.");
    };
  }

  /** Tools write a digest in either case, and with or without its name and colons. */
  private static String fingerprint(String text) {
    String digits = text.toLowerCase(Locale.ROOT).replaceAll("^sha-?256[:=]|[:\\s]", "");
    if (!digits.matches("[0-9a-f]{64}")) {
      throw new IllegalArgumentException(
          "This is not a SHA-256 fingerprint; give the 64 hexadecimal digits of the printer's public key.");
    }
    return digits;
  }

  private static Duration pause(String text) {
    Matcher parts = TIME.matcher(text);
    if (parts.matches()) {
      int places = parts.group(2).equalsIgnoreCase("ms") ? 0 : 3;
      Duration pause =
          Duration.ofMillis(new BigDecimal(parts.group(1)).movePointRight(places).longValue());
      if (pause.compareTo(LONGEST_PAUSE) <= 0) {
        return pause;
      }
    }
    throw new IllegalArgumentException(
        "\"%s\" is not a time of up to %d s; write it like 2s or 500ms."
            .formatted(text, LONGEST_PAUSE.toSeconds()));
  }

  private static String community(String text) {
    if (!text.matches("\\P{Cc}{1,255}")) {
      throw new IllegalArgumentException(
          "A community is one line of 1 to 255 characters; copy it from the printer's settings.");
    }
    return text;
  }

  private static int port(String text) {
    int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : 0;
    if (port < 1 || port > 65535) {
      throw new IllegalArgumentException('"' + text + "\" is not a port; use 1 to 65535.");
    }
    return port;
  }
}
