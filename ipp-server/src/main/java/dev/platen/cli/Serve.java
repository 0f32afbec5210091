package dev.platen.cli;

import ch.qos.logback.classic.LoggerContext;
import dev.platen.server.Server;
import dev.platen.server.Setting;
import dev.platen.server.Settings;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code platen serve}. */
@Command(
    name = "serve",
    description = "Runs the server until SIGTERM or Ctrl-C.",
    footer =
        "%nEach setting is also a variable (PLATEN_MAX_JOB_SIZE) and a config key (max-job-size).%n"
            + "A flag wins over a variable, and a variable over the file.",
    modelTransformer = Serve.Flags.class)
final class Serve extends Subcommand {
  private final CompletableFuture<Boolean> stopAsked = new CompletableFuture<>();
  private final CompletableFuture<Integer> stopped = new CompletableFuture<>();

  @Override
  public Integer call() {
    Settings settings = settings();
    Runtime.getRuntime().addShutdownHook(new Thread(this::onExit, "platen-exit"));
    int status = 1;
    try {
      status = run(new Server(settings, stopAsked::isDone));
      if (LoggerFactory.getILoggerFactory() instanceof LoggerContext logs) {
        logs.stop();
      }
      return status;
    } finally {
      stopped.complete(status);
    }
  }

  private int run(Server server) {
    int status = 0;
    try {
      Optional<Server.Started> started = server.start();
      if (started.isPresent()) {
        out().println(Banner.of(started.get()));
        stopAsked.join();
        LoggerFactory.getLogger(Serve.class).info("Stopping; jobs in mid-send may finish first.");
      }
    } catch (RuntimeException | LinkageError failure) {
      // Ctrl-C also reaches the programs that a start runs, and their failure is then no news.
      status = stopAsked.isDone() ? 0 : Main.report(failure, err());
    }
    return server.stop() ? status : 1;
  }

  /**
   * Left to itself, the JVM would answer a signal with 128 and its number, however well it went.
   */
  private void onExit() {
    stopAsked.complete(true);
    Runtime.getRuntime().halt(stopped.join());
  }

  /** Gives the command a flag for each setting. */
  static final class Flags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.addOption(
          OptionSpec.builder("--config")
              .paramLabel("FILE")
              .type(String.class)
              .description("A YAML file of these settings.")
              .build());
      Settings.all().forEach(setting -> command.addOption(flag(setting)));
      return command;
    }

    private static OptionSpec flag(Setting<?> setting) {
      String fallback = setting.fallback().isEmpty() ? "" : " Default: " + setting.fallback();
      return OptionSpec.builder(setting.flag())
          .paramLabel(setting.label())
          .type(setting.many() ? List.class : String.class)
          .auxiliaryTypes(String.class)
          .description(setting.help() + fallback)
          .build();
    }
  }
}
