package dev.platen.spool.site;

import dev.platen.spool.cost.Tariff;

/**
 * How a queue presents itself and treats its jobs.
 *
 * @param hold whether every job waits to be released
 */
public record QueueSettings(
    String description, String location, Tariff tariff, Uncountable uncountable, boolean hold) {
  /** IPP's limit for printer-info and printer-location. */
  private static final int TEXT_BYTES = 127;

  /** What becomes of a job with a document whose pages cannot be counted. */
  public enum Uncountable {
    REFUSE,
    /** It waits for an operator, and costs the flat price if released. */
    HOLD,
    /** It prints for the flat price. */
    FLAT;

    /** A queue that charges must not print for free what it cannot count; a free one may. */
    public static Uncountable defaultFor(Tariff tariff) {
      return tariff.isFree() || !tariff.flat().isZero() ? FLAT : REFUSE;
    }
  }

  public QueueSettings {
    description = Text.line(description, TEXT_BYTES);
    location = Text.line(location, TEXT_BYTES);
  }

  /** A queue that has prices and no other setting. */
  public static QueueSettings priced(Tariff tariff) {
    return new QueueSettings("", "", tariff, Uncountable.defaultFor(tariff), false);
  }
}
