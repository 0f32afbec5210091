package dev.platen.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that calls the API with a token. */
abstract class ApiCommand extends ClientCommand {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the API token. Or put the token itself in PLATEN_TOKEN.")
  private @Nullable Path tokenFile;

  final HttpRequest.Builder request(Remote server, String path) {
    return HttpRequest.newBuilder(server.address().resolve(path))
        .header("Authorization", "Bearer " + token(tokenFile));
  }

  static JsonNode json(Remote server, Remote.Answer answer) {
    try {
      return new ObjectMapper().readTree(answer.body);
    } catch (IOException notJson) {
      throw server.unexpected(answer);
    }
  }
}
