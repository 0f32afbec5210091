package dev.platen.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.server.SetupException;
import java.net.URLEncoder;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code platen dns-zone}. */
@Command(
    name = "dns-zone",
    description = "Writes the queues' records for unicast DNS, to reach other subnets.")
final class DnsZone extends ApiCommand {
  @Option(
      names = "--domain",
      required = true,
      paramLabel = "DOMAIN",
      description = "A domain that clients search, such as school.example.")
  private String domain = "";

  @Option(
      names = "--host",
      required = true,
      paramLabel = "HOST",
      description = "The server's name in DNS, such as print.school.example.")
  private String host = "";

  @Override
  public Integer call() throws InterruptedException {
    Remote server = remote();
    String path =
        "/api/v1/dns-zone?domain="
            + URLEncoder.encode(domain, UTF_8)
            + "&host="
            + URLEncoder.encode(host, UTF_8);
    Remote.Answer answer =
        server.send(request(server, path).timeout(Duration.ofMinutes(2)).build(), "try again");
    if (answer.status != 200) {
      JsonNode problem = json(server, answer);
      throw problem.has("detail")
          ? new SetupException(problem.path("detail").asText())
          : server.unexpected(answer);
    }
    out().print(new String(answer.body, UTF_8));
    out().flush();
    return 0;
  }
}
