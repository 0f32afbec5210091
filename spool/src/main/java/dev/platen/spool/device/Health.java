package dev.platen.spool.device;

import java.util.List;
import java.util.regex.Pattern;

/**
 * How a printer says it is.
 *
 * @param stopped whether it cannot print until someone sees to it; it then gets no jobs
 * @param reasons {@code printer-state-reasons} keywords, such as {@code media-jam-error}; any that
 *     a client would choke on are dropped
 * @param message the printer's own words, or empty
 */
public record Health(boolean stopped, List<String> reasons, String message, List<Supply> supplies) {
  private static final Pattern KEYWORD = Pattern.compile("[a-z][a-z0-9._-]{0,127}");
  private static final int MOST = 32;

  public static final Health FINE = new Health(false, List.of(), "", List.of());

  /**
   * Toner, ink or the like.
   *
   * @param kind the Printer MIB's type, such as {@code toner} or {@code wasteToner}
   * @param percent what is left, or room left; negative if the printer does not say
   */
  public record Supply(String name, String kind, int percent) {
    public Supply {
      kind = kind.matches("[A-Za-z]{1,40}") ? kind : "unknown";
      percent = percent < 0 ? -1 : Math.min(percent, 100);
    }
  }

  public Health {
    reasons =
        reasons.stream()
            .filter(each -> KEYWORD.matcher(each).matches() && !each.equals("none"))
            .distinct()
            .limit(MOST)
            .toList();
    supplies = supplies.stream().limit(MOST).toList();
  }
}
