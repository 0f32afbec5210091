package dev.platen.drivers.provider;

import dev.platen.spool.device.Health;
import java.util.List;
import java.util.stream.IntStream;

/** Turns a provider's {@code state} and its mask of {@code reasons} into IPP's keywords. */
final class StateReasons {
  private static final int STOPPED = 5;

  /** From the lowest bit up. */
  private static final List<String> BITS =
      List.of(
          "other",
          "cover-open",
          "input-tray-missing",
          "marker-supply-empty",
          "marker-supply-low",
          "marker-waste-almost-full",
          "marker-waste-full",
          "media-empty",
          "media-jam",
          "media-low",
          "media-needed",
          "offline",
          "paused",
          "spool-area-full",
          "toner-empty",
          "toner-low");

  private StateReasons() {}

  static Health health(int state, int mask) {
    List<String> reasons =
        IntStream.range(0, BITS.size())
            .filter(bit -> (mask >> bit & 1) != 0)
            .mapToObj(BITS::get)
            .toList();
    boolean stopped = state == STOPPED || reasons.contains("offline") || reasons.contains("paused");
    return new Health(
        stopped,
        reasons.stream().map(reason -> reason + severity(reason, stopped)).toList(),
        String.join(", ", reasons).replace('-', ' '),
        List.of());
  }

  /** RFC 8011 §5.4.12: an error is what has stopped the printer. */
  private static String severity(String reason, boolean stopped) {
    if (reason.equals("paused")) {
      return "";
    }
    if (reason.equals("offline")) {
      return "-report";
    }
    return stopped && !reason.endsWith("-low") && !reason.contains("almost")
        ? "-error"
        : "-warning";
  }
}
