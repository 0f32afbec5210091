package dev.platen.clients;

import static dev.platen.testing.TestSpool.soon;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.testing.ApiClient.Answer;
import dev.platen.testing.Needs;
import dev.platen.testing.PlatenProcess;
import dev.platen.testing.PlatenProcess.Result;
import dev.platen.testing.PrivateCups;
import dev.platen.testing.SamplePdf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** CUPS's commands, a real cupsd, rlpr and ipptool, against the real server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RealClientsIT {
  private final Tray tray = new Tray();
  private final Tray bin = new Tray();
  private PlatenProcess platen;
  private String pdf;

  @BeforeAll
  void serve(@TempDir Path folder) throws IOException {
    pdf = Files.write(folder.resolve("essay.pdf"), SamplePdf.of(4, 3)).toString();
    // CUPS keeps the certificates that it has seen under HOME.
    platen = new PlatenProcess(folder).variable("HOME", folder.toString()).start();
    platen.apply(
        """
        printers:
          hall-1: %s
          bin: %s
        queues:
          hall: {printers: [hall-1], price: {mono: 0.05, color: 0.20}}
          held: {printers: [hall-1], hold: true}
          staff: {printers: [hall-1], login: password}
          plain: {printers: [bin]}
        users:
          alice: {initial-balance: 5.00, restricted: true, groups: [students], password: "correct horse"}
          poor: {initial-balance: 0.10, restricted: true}
        """
            .formatted(tray.printer(), bin.printer()));
  }

  @BeforeEach
  void emptyTheTray() {
    tray.jobs.clear();
  }

  @AfterAll
  void stop() throws IOException {
    platen.close();
    tray.close();
    bin.close();
  }

  @Test
  void lpDeliversTheSameBytesAndTheJobIsCountedAndCharged() throws IOException {
    Path document = Needs.shared("corpus/pdf/mixed-a4.pdf");

    Answer job =
        platen.api().awaitJob(lp("-U", "alice", "-d", "hall", document.toString()), "completed");

    assertThat(tray.take()).isEqualTo(Files.readAllBytes(document));
    assertThat(Stream.of("pages", "colorPages", "cost").map(job::field))
        .containsExactly("7", "3", "0.80");
    assertThat(platen.api().get("/api/v1/users/alice").field("balance")).isEqualTo("4.20");
    assertThat(platen.api().get("/metrics").text())
        .contains(
            "platen_pages_total{ink=\"color\",queue=\"hall\"}",
            "platen_stage_seconds_count{stage=\"deliver\"}");
    assertThat(platen.log())
        .contains("job " + job.field("id") + " completed: Delivered to hall-1. Charged 0.80.");
  }

  @Test
  void lpShowsWhyAJobIsRefusedAndPrintsOverTls() throws IOException {
    Result refused = cups("lp", "-U", "poor", "-d", "hall", pdf);
    assertThat(refused.status()).isNotZero();
    assertThat(refused.err()).contains("costs 0.80", "balance is 0.10");

    Result secure =
        platen.exec(
            Needs.program("lp"), "-E", "-h", "localhost:" + platen.port(), "-d", "hall", pdf, pdf);

    assertThat(secure.status()).as(secure.err()).isZero();
    assertThat(List.of(tray.take(), tray.take())).containsOnly(Files.readAllBytes(Path.of(pdf)));
  }

  @Test
  void lpstatListsAndCancelCancels() {
    int first = lp("-U", "bob", "-d", "held", pdf);
    int second = lp("-U", "bob", "-d", "held", pdf);
    int others = lp("-U", "carol", "-d", "held", pdf);

    assertThat(cups("lpstat", "-p").out()).contains("printer hall is idle", "printer held is idle");
    assertThat(cups("lpstat", "-o").out()).containsPattern("held-" + first + " +bob");
    assertThat(cups("lpstat", "-t").out())
        .contains("scheduler is running", "held accepting requests", "held-" + others);
    assertThat(cups("cancel", "-U", "carol", "held-" + first).status()).isNotZero();
    assertThat(cups("cancel", "-U", "bob", "held-" + first).status()).isZero();
    platen.api().awaitJob(first, "canceled");
    assertThat(cups("cancel", "-U", "bob", "-a", "held").status()).isZero();
    platen.api().awaitJob(second, "canceled");
    assertThat(
            cups("lp", "-U", "carol", "-i", "held-" + others, "-n", "2", "-H", "resume").status())
        .isZero();
    assertThat(platen.api().awaitJob(others, "completed").field("copies")).isEqualTo("2");
  }

  @Test
  void rlprPrintsInBothFileOrdersAndRlpqAndRlprmWork() throws IOException {
    assertThat(lpd("rlpr", "-Phall", pdf).status()).isZero();
    assertThat(lpd("rlpr", "-Phall", "--send-data-first", pdf).status()).isZero();
    assertThat(List.of(tray.take(), tray.take())).containsOnly(Files.readAllBytes(Path.of(pdf)));

    lpd("rlpr", "-Pheld", pdf);
    JsonNode job = newest("held");
    assertThat(lpd("rlpq", "-Pheld").out())
        .contains(job.path("user").asText(), job.path("id").asText());
    lpd("rlprm", "-Pheld", job.path("id").asText());
    platen.api().awaitJob(job.path("id").asInt(), "canceled");
  }

  @Test
  void ipptoolLogsInOverAnUpgradedConnection() {
    String uri = platen.queueUri("staff").replace("ipp://", "ipp://alice:correct%20horse@");

    Result printed = platen.exec(Needs.program("ipptool"), "-t", "-f", pdf, uri, "print-job.test");

    assertThat(printed.status()).as(printed.out() + printed.err()).isZero();
    assertThat(platen.api().awaitJob(newest("staff").path("id").asInt(), "completed").field("user"))
        .isEqualTo("alice");
  }

  @Test
  void aRealCupsdAddsTheQueueWithNoDriverAndPrintsTwoSidedInMono() throws Exception {
    Needs.that(
        Files.exists(Path.of("/usr/lib/cups/filter/pdftopdf")), "CUPS's filters are not installed");
    try (PrivateCups cups = new PrivateCups()) {
      for (String queue : List.of("hall", "held", "plain")) {
        cups.run("lpadmin", "-p", queue, "-E", "-v", platen.queueUri(queue), "-m", "everywhere");
        soon().until(() -> cups.run("lpstat", "-l", "-p", queue).contains(queue + ".ppd"));
      }

      cups.run(
          "lp",
          "-U",
          "erin",
          "-d",
          "hall",
          "-o",
          "sides=two-sided-long-edge",
          "-o",
          "print-color-mode=monochrome",
          pdf);
      assertThat(new String(tray.take(), ISO_8859_1)).contains("DUPLEX=ON", "RENDERMODE=GRAYSCALE");
      assertThat(figures(newest("hall"))).containsExactly("erin", "7", "0", "1", "4", "0.35");

      cups.run("lp", "-U", "erin", "-d", "hall", "-P", "2-3", "-n", "2", "-o", "number-up=2", pdf);
      tray.take();
      assertThat(figures(newest("hall")).get(4))
          .as("sheets, with each option applied once")
          .isEqualTo("4");
    }
  }

  @Test
  void ipptoolsSuitesFindNoFault() {
    Needs.program("ipptool");
    Needs.program("gs");

    Result result =
        platen.exec(
            Needs.shared("tools/conformance").toString(),
            platen.queueUri("plain"),
            "-v",
            "--suite",
            "ipp-everywhere");

    assertThat(result.status()).as(result.out() + result.err()).isZero();
    assertThat(number("(\\d+) passed, 0 failed", result.out())).isGreaterThanOrEqualTo(153);
  }

  private List<String> figures(JsonNode job) {
    return Stream.of("user", "pages", "colorPages", "copies", "sheets", "cost")
        .map(platen.api().awaitJob(job.path("id").asInt(), "completed")::field)
        .toList();
  }

  private JsonNode newest(String queue) {
    return platen.api().get("/api/v1/jobs?limit=1&queue=" + queue).json().at("/items/0");
  }

  private int lp(String... arguments) {
    Result result = cups("lp", arguments);
    return number("request id is \\S+-(\\d+)", result.out() + result.err());
  }

  private Result cups(String program, String... arguments) {
    return exec(Stream.of(Needs.program(program), "-h", "localhost:" + platen.port()), arguments);
  }

  private Result lpd(String program, String... arguments) {
    return exec(
        Stream.of(Needs.program(program), "-N", "-H127.0.0.1", "--port=" + platen.lpdPort()),
        arguments);
  }

  private Result exec(Stream<String> command, String... arguments) {
    return platen.exec(Stream.concat(command, Stream.of(arguments)).toArray(String[]::new));
  }

  private static int number(String pattern, String text) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    assertThat(found.find()).as(text).isTrue();
    return Integer.parseInt(found.group(1));
  }
}
