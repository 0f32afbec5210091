package dev.platen.cli;

import dev.platen.server.Settings;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** What every command has. Its result is the exit status. */
abstract class Subcommand implements Callable<Integer> {
  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  /** The node's settings, as far as this command's flags and the environment give them. */
  final Settings settings() {
    Map<String, List<String>> flags = new HashMap<>();
    for (OptionSpec option : spec.options()) {
      flags.put(option.longestName(), option.originalStringValues());
    }
    return Settings.read(flags, System.getenv());
  }
}
