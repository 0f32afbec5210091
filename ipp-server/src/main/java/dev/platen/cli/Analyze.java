package dev.platen.cli;

import dev.platen.spool.analysis.Analyzer;
import dev.platen.spool.pages.Analysis;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code platen analyze}. */
@Command(name = "analyze", description = "Counts the pages of files, as a server would.")
final class Analyze extends Subcommand {
  @Option(names = "--json", description = "One line of JSON for each file, in place of a table.")
  private boolean json;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "The format is found from the bytes.")
  private List<String> files = List.of();

  @Override
  public Integer call() {
    Report report = json ? new JsonReport(out()) : new TableReport(out(), err());
    int status = 0;
    for (String name : files) {
      try (LocalFile file = LocalFile.named(name)) {
        Analysis analysis = Analyzer.analyze(file.path());
        if (analysis instanceof Analysis.Counted counted) {
          report.counted(name, counted.count());
          continue;
        }
        report.failed(name, ((Analysis.Uncountable) analysis).reason());
      } catch (IOException unreadable) {
        report.failed(name, LocalFile.complaint(unreadable));
      } catch (RuntimeException fault) {
        report.failed(name, "Platen failed on this file (" + fault + "); please report it.");
      }
      status = 1;
    }
    return status;
  }
}
