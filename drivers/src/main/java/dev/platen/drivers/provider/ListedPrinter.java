package dev.platen.drivers.provider;

/**
 * A printer that a provider lists. Its texts are untrusted.
 *
 * @param id tells it from the provider's other printers, also after it is renamed
 */
public record ListedPrinter(String id, String name, String info, String note) {}
