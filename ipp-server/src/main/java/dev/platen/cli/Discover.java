package dev.platen.cli;

import dev.platen.discovery.Browser;
import dev.platen.server.SetupException;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code platen discover}. It adds nothing: what the network says is only ever a suggestion. */
@Command(
    name = "discover",
    description = "Lists the printers that mDNS shows, as text for a site file.")
final class Discover extends Subcommand {
  @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to listen. Default: 3")
  private int seconds = 3;

  @Override
  public Integer call() {
    if (seconds < 1 || seconds > 120) {
      throw new SetupException("--wait must be from 1 to 120 seconds.");
    }
    out().print(Suggestions.siteFile(Browser.printers(Duration.ofSeconds(seconds))));
    out().flush();
    return 0;
  }
}
