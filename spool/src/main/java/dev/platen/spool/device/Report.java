package dev.platen.spool.device;

/**
 * What a printer says of itself. Its texts are untrusted.
 *
 * @param model its make and model, or empty
 */
public record Report(String model, Capabilities capabilities, Health health) {
  /** From a printer that cannot be asked, or that answers without saying anything. */
  public static final Report NOTHING = new Report("", Capabilities.UNKNOWN, Health.FINE);
}
