package dev.platen.sitefile;

import dev.platen.yaml.Mistake;
import java.util.List;

/** A site file has mistakes, and none of it was applied. */
public final class InvalidSiteFileException extends RuntimeException {
  private final List<Mistake> mistakes;

  InvalidSiteFileException(List<Mistake> mistakes) {
    super("The site file has mistakes, so none of it was applied; mend them and apply it again.");
    this.mistakes = List.copyOf(mistakes);
  }

  /** In order of line. */
  public List<Mistake> mistakes() {
    return mistakes;
  }
}
