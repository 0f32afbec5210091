package dev.platen.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.ApiClient.Answer;
import dev.platen.yaml.Yaml;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;

class SiteRoutesTest extends ApiFixture {
  @Test
  void aDryRunSaysWhatWouldChangeAndChangesNothing() {
    Answer answer = admin.post("/api/v1/site?dry-run=true", SITE + "  bob: {}\n");
    assertThat(answer.json().findValuesAsText("effect"))
        .containsExactly("unchanged", "unchanged", "unchanged", "unchanged", "created");
    assertProblem(admin.post("/api/v1/site?dryrun=true", "users: {bob: }"), 400, "use dry-run");
    assertProblem(admin.post("/api/v1/site?dry-run=1", "users: {bob: }"), 400, "true or false");
    assertThat(admin.get("/api/v1/users/bob").status()).isEqualTo(404);
  }

  @Test
  void anEntryIsTheWholeDefinitionAndTheRestIsLeftAlone() {
    admin.post("/api/v1/site", "users: {alice: {initial-balance: 9}}");
    assertThat(admin.get("/api/v1/users/alice").text())
        .contains("\"balance\":\"5.00\",\"restricted\":false,\"groups\":[]");
    assertThat(spool.site.catalog().block().queues()).hasSize(2);
  }

  @Test
  void reportsTheFilesAndTheSitesMistakesTogetherAndAppliesNothing() {
    String file =
        """
        users:
          bob: {}
          BOB: {}
        printers:
          new:
            uri: gopher://new
          bare: {}
        queues:
          q:
            hlod: true
            printers: [bare, missing]
        """;
    Answer answer = admin.post("/api/v1/site", file);
    assertProblem(answer, 422, "none of it was applied");
    assertThat(answer.json().findValuesAsText("line")).containsExactly("3", "6", "7", "10", "11");
    assertProblem(admin.post("/api/v1/site", "users: {bob: , eve: {age: 9}}"), 422, "mistakes");
    assertThat(admin.get("/api/v1/users/bob").status()).isEqualTo(404);
  }

  @Test
  void refusesABodyOverTheLimitWhetherOrNotItsLengthIsStated() {
    byte[] body = new byte[Yaml.MOST_BYTES + 1];
    assertProblem(
        admin.send("POST", "/api/v1/site", BodyPublishers.ofByteArray(body)), 413, "16 MB");
    assertProblem(
        admin.send(
            "POST",
            "/api/v1/site",
            BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))),
        413,
        "16 MB");
  }
}
