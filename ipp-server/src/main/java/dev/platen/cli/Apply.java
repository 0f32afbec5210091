package dev.platen.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.server.SetupException;
import dev.platen.server.YamlFiles;
import dev.platen.yaml.Mistake;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code platen apply}. The server reads the file, so the API and this command cannot differ. */
@Command(name = "apply", description = "Creates or updates what a site file names.")
final class Apply extends ApiCommand {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  @Parameters(paramLabel = "SITE.yaml", description = "Printers, queues and users.")
  private String file = "";

  @Option(names = "--dry-run", description = "Only say what would change.")
  private boolean dryRun;

  @Override
  public Integer call() throws InterruptedException {
    byte[] site = YamlFiles.read(file);
    Remote server = remote();
    HttpRequest request =
        request(server, "/api/v1/site?dry-run=" + dryRun)
            .header("Content-Type", "application/yaml")
            .timeout(PATIENCE)
            .POST(HttpRequest.BodyPublishers.ofByteArray(site))
            .build();
    Remote.Answer answer = server.send(request, "it is safe to apply the file again");
    JsonNode json = json(server, answer);
    if (answer.status != 200 || !json.has("changes")) {
      throw json.has("detail") ? refusal(json) : server.unexpected(answer);
    }
    show(json.path("changes"));
    return 0;
  }

  private SetupException refusal(JsonNode problem) {
    List<String> lines = new ArrayList<>();
    for (JsonNode each : problem.path("mistakes")) {
      lines.add(new Mistake(each.path("line").asInt(), each.path("message").asText()).in(file));
    }
    lines.add("platen: " + problem.path("detail").asText());
    return new SetupException(lines);
  }

  private void show(JsonNode changes) {
    int created = 0;
    int updated = 0;
    for (JsonNode change : changes) {
      String effect = change.path("effect").asText();
      created += effect.equals("created") ? 1 : 0;
      updated += effect.equals("updated") ? 1 : 0;
      if (!effect.equals("unchanged")) {
        String kind = change.path("section").asText().replaceFirst("s$", "");
        out().println(Main.printable(effect + " " + kind + " " + change.path("name").asText()));
      }
    }
    out()
        .printf(
            "%d created, %d updated, %d unchanged.%s%n",
            created,
            updated,
            changes.size() - created - updated,
            dryRun ? " This was a dry run, so nothing was applied." : "");
  }
}
