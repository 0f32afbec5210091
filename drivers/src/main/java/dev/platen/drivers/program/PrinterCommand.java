package dev.platen.drivers.program;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.pages.PrintOptions;
import java.util.Set;

/**
 * A program that prints the document on its standard input.
 *
 * @param applies the options that it acts on. It is told of no others, so that none is applied
 *     twice, or priced without being applied.
 */
public record PrinterCommand(String name, Program program, Set<Option> applies) {
  /** The options that a command can take on. */
  public enum Option {
    COPIES,
    SIDES,
    GRAYSCALE,
    MEDIA,
    TRAY,
    QUALITY
  }

  public PrinterCommand {
    applies = Set.copyOf(applies);
  }

  public Connector connector(Programs programs, Allowance allowance) {
    return new CommandConnector(this, programs, allowance);
  }

  PrintOptions applied(PrintOptions wanted) {
    return PrintOptions.NONE
        .withCopies(applies.contains(Option.COPIES) ? wanted.copies() : 1)
        .withSides(applies.contains(Option.SIDES) ? wanted.sides() : null)
        .withGrayscale(applies.contains(Option.GRAYSCALE) && wanted.grayscale())
        .withMedia(applies.contains(Option.MEDIA) ? wanted.media() : null)
        .withTray(applies.contains(Option.TRAY) ? wanted.tray() : null)
        .withQuality(applies.contains(Option.QUALITY) ? wanted.quality() : null);
  }
}
