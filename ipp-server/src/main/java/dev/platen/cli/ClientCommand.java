package dev.platen.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.server.DataFolder;
import dev.platen.server.Settings;
import dev.platen.server.SetupException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that talks to a running server. */
abstract class ClientCommand extends Subcommand {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The data folder of a server on this machine. Default: platen-data")
  private @Nullable String data;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "That server's config file, if it names the data folder.")
  private @Nullable String config;

  @Option(
      names = "--server",
      paramLabel = "URL",
      description = "Any server, such as http://print.example:8631. Also PLATEN_SERVER.")
  private @Nullable String server;

  final Remote remote() {
    return namedServer().map(Remote::at).orElseGet(this::serverOfDataFolder);
  }

  /** A data folder's token goes to a server named by its URL only if the folder is named too. */
  final String token(@Nullable Path tokenFile) {
    Optional<String> variable = variable("PLATEN_TOKEN");
    if (tokenFile != null || variable.isPresent()) {
      return checked(tokenFile != null ? read(tokenFile) : variable.orElseThrow());
    }
    if (namedServer().isPresent() && !namesFolder()) {
      throw new SetupException(
          "The server wants a token; give its admin.token with --token-file or in PLATEN_TOKEN.");
    }
    return checked(read(DataFolder.tokenIn(settings().get(Settings.DATA))));
  }

  private Optional<String> namedServer() {
    return Optional.ofNullable(server)
        .or(() -> namesFolder() ? Optional.empty() : variable("PLATEN_SERVER"));
  }

  private boolean namesFolder() {
    return data != null || config != null;
  }

  private Remote serverOfDataFolder() {
    Path folder = settings().get(Settings.DATA);
    String none =
        "No server is running on %s; start one with \"platen serve\", or name another with --data or --server.";
    try {
      return new Remote(
          DataFolder.addressIn(folder)
              .orElseThrow(() -> new SetupException(none.formatted(folder))));
    } catch (IOException failure) {
      throw new SetupException(
          "Cannot look into %s: %s; run this as the server's user, or use --server."
              .formatted(folder, SetupException.reason(failure)));
    }
  }

  private static String read(Path tokenFile) {
    try {
      return Files.readString(tokenFile, ISO_8859_1);
    } catch (IOException failure) {
      throw new SetupException(
          "Cannot read the token in %s: %s; check the path, or restart the server to make one."
              .formatted(tokenFile, SetupException.reason(failure)));
    }
  }

  private static String checked(String token) {
    if (!token.strip().matches("\\p{Graph}+")) {
      throw new SetupException("That is not a token; give just the text of admin.token.");
    }
    return token.strip();
  }

  private static Optional<String> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(text -> !text.isBlank());
  }
}
