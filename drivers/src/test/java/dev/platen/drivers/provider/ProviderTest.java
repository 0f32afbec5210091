package dev.platen.drivers.provider;

import static dev.platen.drivers.program.Scripts.AMPLE;
import static dev.platen.drivers.program.Scripts.CHILD;
import static dev.platen.drivers.program.Scripts.HASTY;
import static dev.platen.drivers.provider.JsonObjects.JSON;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.drivers.program.Allowance;
import dev.platen.drivers.program.Programs;
import dev.platen.drivers.program.Scripts;
import dev.platen.drivers.provider.ProviderSetup.Step;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Report;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProviderTest {
  private static final String LASER =
      """
      {"uuid": "u1", "name": "Hall Laser", "make-and-model": "Acme 9", "bpp": 24, "copy": 2,
       "side_supported": [0, 1], "quality_supported": [3, 4], "own": {"queue": "Büro"},
       "document_format_supported": ["application/pdf", "image/urf", "application/x-other"],
       "media": [{"name": "na_letter_8.5x11in", "type": 5},
                 {"name": "A4", "width": 21000, "height": 29700, "type": 7, "tag": 9}],
       "media_default": "A4", "state": 3, "reasons": 32768, }
      """;
  private static final String PRINTING = "echo '{id: 7, state: 5}'; ";

  private final Programs programs = new Programs(System.getenv());
  private Scripts scripts;
  private Provider provider;

  @BeforeEach
  void open(@TempDir Path folder) {
    scripts = new Scripts(folder);
  }

  @AfterEach
  void close() {
    programs.close();
  }

  @Test
  void reportsWhatTheProviderSaysOfAPrinter() throws IOException {
    Report report = laser("true").inspect().block();
    assertThat(report.model()).isEqualTo("Acme 9");
    assertThat(report.capabilities().formats())
        .containsExactly(DocumentFormat.PDF, DocumentFormat.URF);
    assertThat(report.capabilities().media()).containsExactly(PageSize.A4, PageSize.LETTER);
    assertThat(report.capabilities().color()).isTrue();
    assertThat(report.capabilities().duplex()).isTrue();
    assertThat(report.health().stopped()).isFalse();
    assertThat(report.health().reasons()).containsExactly("toner-low-warning");
  }

  @Test
  void aStoppedPrinterGetsNoJob() throws IOException {
    Connector connector = laser("true");
    list("{uuid: 'u1', state: 5, reasons: %d}".formatted(0x0102 | 0x0200));
    assertThat(connector.inspect().block().health().reasons())
        .containsExactly("cover-open-error", "media-jam-error", "media-low-warning");
    assertAway(connector, "has stopped: cover open, media jam, media low");
  }

  @Test
  void takesObjectsInARowOrInAnArrayWithMostFieldsMissing() throws IOException {
    Connector connector = laser("true");
    list("\uFEFF{name: 'A'}{name: 'B', resource: 'b:1'}\r\n[{name: 'C', uuid: 'u1', media: 4}]");
    assertThat(provider.listed().orElseThrow())
        .extracting(ListedPrinter::id)
        .containsExactly("A", "b:1", "u1");
    assertThat(connector.inspect().block()).isEqualTo(Report.NOTHING);
    list("{name: 'A', uuid: 'u1'} {name: 'B', uuid: 'u1'} {name: 'B', uuid: 'u1'}");
    assertThat(provider.listed().orElseThrow())
        .extracting(ListedPrinter::id)
        .containsExactly("u1/A", "u1/B");
    assertAway(connector, "the provider Acme no longer lists it");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cat list; echo no server >&2; exit 3 | ended with status 3, saying "no server"
          echo Starting up; sleep 100          | not JSON (Unrecognized token 'Starting')
          head -c 30 list                      | not JSON (Unexpected end-of-input
          echo 12                              | wrote 12 where a JSON object belongs
          echo '{"error": "down"}'             | a printer with no name, uuid or resource
          yes '{"name": "A"}'                  | listed more than 2000 printers
          echo '{"a": ['; yes '[],'            | an object of more than 524288 characters
          yes '{}'                             | wrote more than 1048576 bytes
          """)
  void aFailedLookupKeepsTheListAndMakesJobsWait(String script, String why) throws IOException {
    Connector connector = laser("true");
    provider.change(new ProviderSetup("Acme", step(script, AMPLE), step("true", AMPLE), null));
    provider.lookUp().block();
    assertAway(connector, why);
    assertThat(provider.listed().orElseThrow()).hasSize(1);
  }

  @Test
  void givesTheJobInOneWriteAndTakesAnAnswerWithoutAnId() throws IOException {
    Connector connector =
        laser(
            """
            dd bs=65536 count=1 of=request 2>/dev/null
            mv "$(sed 's/.*"file":"\\([^"]*\\)".*/\\1/' request)" got
            echo '{"copies": 2, "state": 9}'
            """);
    PrintOptions wanted =
        new PrintOptions(3, Sides.TWO_SIDED_LONG_EDGE, true, null)
            .withQuality(PrintOptions.Quality.DRAFT);
    Outcome outcome = scripts.send(connector, wanted);
    assertThat(outcome).isEqualTo(new Outcome.Delivered(wanted.withCopies(2), "42-1"));
    assertThat(follow(connector, Mono.never())).isEqualTo(new Fate.Printed());

    JsonNode request = JSON.readTree(scripts.read("request"));
    assertThat(request.get("dest")).isEqualTo(JSON.readTree(LASER));
    assertThat(request.at("/user/user/name").asText()).isEqualTo("alice");
    assertThat(request.get("job"))
        .isEqualTo(
            JSON.readTree(
                """
                {margins: {bottom: 635, right: 635, top: 635, left: 635}, orientation: 3,
                 copies: 2, side: 1, bpp: 8, format: 'application/pdf', first_page: 0,
                 last_page: 0, print_quality: 3, fit_to_page: true, name: '%s',
                 media: {name: 'A4', width: 21000, height: 29700, width_points: 595,
                         height_points: 842, type: 7, tag: 9, klass: 0}}
                """
                    .formatted(Scripts.JOB_NAME)));
    assertThat(scripts.read("got")).isEqualTo(Scripts.DOCUMENT);
    Path handed = Path.of(request.get("file").asText());
    assertThat(handed).isAbsolute().hasFileName("42-1.pdf");
    assertThat(handed.getParent()).doesNotExist();
  }

  @Test
  void keepsOnlyTheOptionsThatThePrinterLists() throws IOException {
    PrintOptions wanted =
        new PrintOptions(2, Sides.TWO_SIDED_SHORT_EDGE, false, new PageSize(29700, 42000))
            .withTray("manual")
            .withQuality(PrintOptions.Quality.HIGH);
    assertThat(laser("true").honoured(scripts.parcel(NONE).document(), wanted))
        .isEqualTo(NONE.withCopies(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true                                      | InDoubt  | gave no status
          echo jammed >&2; exit 75                  | InDoubt  | status 75, saying "jammed"
          echo '{state: 3}'; exit 1                 | InDoubt  | status 1
          echo '<html>'; sleep 100                  | InDoubt  | not JSON
          echo '{state: 42}'; sleep 100             | InDoubt  | without a state from 3 to 9
          echo '{state: 8}'                         | InDoubt  | aborted it
          echo no >&2; echo '{state: 8, pages: 0}'  | Rejected | aborted it, saying "no"
          """)
  void aJobThatFailsBeforeItPrintsIsNeverSentAgain(String script, String outcome, String why)
      throws IOException {
    assertThat(scripts.send(laser(script), NONE).toString()).startsWith(outcome).contains(why);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo '{state: 6}{state: 5}{state: 9}'   | Printed[]
          echo '{state: 9}' bye; sleep 100        | Printed[]
          true                                    | Unconfirmed[reason=the provider Acme did not say
          echo '{state: 8, pages: 1}'             | canceled=false, reason=the provider Acme aborted it, sides=1]
          echo '{state: 7}'                       | canceled=true, reason=the provider Acme cancelled it, sides=null]
          exit 2                                  | canceled=false, reason=the provider Acme ended with status 2
          yes '{state: 5}'                        | was stopped because it wrote more than
          """)
  void followsRepeatedStatusesToTheEnd(String rest, String fate) throws IOException {
    Connector connector = laser(step(PRINTING + rest, HASTY), "true");
    assertThat(scripts.send(connector, NONE)).isInstanceOf(Outcome.Delivered.class);
    assertThat(follow(connector, Mono.never()).toString()).contains(fate);
  }

  @Test
  void aHungJobIsStoppedWithItsChildren() throws IOException {
    Scripts.needSessions();
    Step start = step(CHILD + "sleep 100", AMPLE.withTime(Duration.ofMillis(500)));
    assertThat(scripts.send(laser(start, "true"), NONE).toString())
        .startsWith("InDoubt")
        .contains("ran for more than 500 ms");
    scripts.assertChildIsGone();
  }

  @ParameterizedTest
  @CsvSource({"sleep 100", "true"})
  void passesACancelOnWithTheLastStatus(String rest) throws IOException {
    Connector connector = laser(step(PRINTING + rest, HASTY), "cat > cancel");
    scripts.send(connector, NONE);
    assertThat(follow(connector, Mono.empty()))
        .isEqualTo(new Fate.Stopped(true, "the provider Acme cancelled it", null));
    assertThat(JSON.readTree(scripts.read("cancel")))
        .isEqualTo(JSON.readTree("{dest: %s, job: {id: 7, state: 5}}".formatted(LASER)));
  }

  @Test
  void aJobWhoseCancelFailsGoesOnToPrint() throws IOException {
    String start =
        PRINTING + "until [ -e asked ]; do sleep 0.1; done; sleep 0.3; echo '{state: 9}'";
    Connector connector = laser(step(start, HASTY), "touch asked; exit 1");
    scripts.send(connector, NONE);
    assertThat(follow(connector, Mono.empty())).isEqualTo(new Fate.Printed());
  }

  @Test
  void aJobThatWaitsAtTheProviderIsCancelledThereEvenAsTheServerStops() throws IOException {
    // The blanks are more than a pipe holds, so the status has been read once they are written.
    String start = "echo '{id: 7, state: 4}'; printf '%200000s' ''; touch held; sleep 100";
    Connector connector = laser(step(start, AMPLE), "sleep 0.2; cat > cancel");
    Sinks.Empty<Void> stop = Sinks.empty();
    CompletableFuture<Outcome> sending = scripts.sending(connector, NONE, stop.asMono());
    scripts.read("held");
    stop.tryEmitEmpty();
    assertThat(sending.join()).isInstanceOf(Outcome.InDoubt.class);
    programs.close();
    assertThat(scripts.read("cancel")).contains("\"job\":{\"id\":7,\"state\":4}");
  }

  private Connector laser(String start) throws IOException {
    return laser(step(start, AMPLE), "true");
  }

  private Connector laser(Step start, String cancel) throws IOException {
    provider =
        new Provider(
            new ProviderSetup("Acme", step("cat list", AMPLE), start, step(cancel, AMPLE)),
            programs);
    list(LASER);
    return provider.connector("u1", Capabilities.UNKNOWN);
  }

  private void list(String printers) throws IOException {
    Files.writeString(scripts.folder().resolve("list"), printers);
    provider.lookUp().subscribeOn(Schedulers.parallel()).block();
  }

  private Step step(String script, Allowance allowance) {
    return new Step(scripts.program(script), allowance);
  }

  private Fate follow(Connector connector, Mono<Void> cancel) throws IOException {
    return connector
        .follow("42-1", scripts.parcel(NONE), cancel)
        .subscribeOn(Schedulers.parallel())
        .block();
  }

  private static void assertAway(Connector connector, String why) {
    assertThatThrownBy(() -> connector.connect().block())
        .isInstanceOf(PrinterAwayException.class)
        .hasMessageContaining(why);
  }
}
