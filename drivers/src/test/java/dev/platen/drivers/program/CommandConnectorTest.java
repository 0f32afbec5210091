package dev.platen.drivers.program;

import static dev.platen.drivers.program.Scripts.AMPLE;
import static dev.platen.drivers.program.Scripts.CHILD;
import static dev.platen.drivers.program.Scripts.HASTY;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Fate;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CommandConnectorTest {
  private static final PrintOptions MANY =
      new PrintOptions(3, Sides.TWO_SIDED_LONG_EDGE, true, PageSize.A4).withTray("tray-2");

  private final Programs programs =
      new Programs(
          Map.of(
              "PATH", "/usr/bin:/bin",
              "SITE", "library",
              "PLATEN_TOKEN", "secret",
              "PLATEN_DATABASE", "secret",
              "PGPASSWORD", "secret"));
  private Scripts scripts;

  @BeforeEach
  void open(@TempDir Path folder) {
    scripts = new Scripts(folder);
  }

  @AfterEach
  void close() {
    programs.close();
  }

  @Test
  void givesTheDocumentAsInputAndTheJobAsVariablesWithoutTheServersSecrets() throws IOException {
    Program program = scripts.program("cat > got; env > env; cmp got \"$PLATEN_JOB_FILE\"");
    Connector connector =
        new PrinterCommand("fax", program, EnumSet.allOf(PrinterCommand.Option.class))
            .connector(programs, AMPLE);
    assertThat(scripts.send(connector, MANY)).isEqualTo(new Outcome.Delivered(MANY));
    assertThat(scripts.read("got")).isEqualTo(Scripts.DOCUMENT);
    assertThat(scripts.read("env").lines())
        .contains(
            "SITE=library",
            "PLATEN_JOB_ID=42",
            "PLATEN_JOB_USER=alice",
            "PLATEN_JOB_NAME=" + Scripts.JOB_NAME,
            "PLATEN_JOB_FORMAT=application/pdf",
            "PLATEN_JOB_COPIES=3",
            "PLATEN_JOB_SIDES=two-sided-long-edge",
            "PLATEN_JOB_GRAYSCALE=true",
            "PLATEN_JOB_MEDIA=iso_a4_210x297mm",
            "PLATEN_JOB_TRAY=tray-2")
        .noneMatch(line -> line.endsWith("=secret"));
  }

  @Test
  void neitherPassesNorPricesOptionsThatTheCommandDoesNotApply() throws IOException {
    assertThat(scripts.send(command("env > env", AMPLE), MANY))
        .isEqualTo(new Outcome.Delivered(NONE));
    assertThat(scripts.read("env").lines()).contains("PLATEN_JOB_COPIES=1", "PLATEN_JOB_SIDES=");
  }

  @ParameterizedTest
  @CsvSource({"75, NotTaken", "65, Rejected", "1, InDoubt", "127, InDoubt"})
  void theExitStatusDecidesAndTheLastLineOfErrorsSaysWhy(int status, String outcome)
      throws IOException {
    String script = "seq 9000 >&2; printf 'line busy\\r\\n\\n' >/dev/stderr; exit " + status;
    assertThat(scripts.send(command(script, AMPLE), NONE))
        .asString()
        .startsWith(
            "%s[reason=the command fax ended with status %d, saying \"line busy\""
                .formatted(outcome, status));
  }

  @Test
  void theLastLineOfADeliveryIsPassedOnToo() throws IOException {
    Connector connector = command("echo sent as 7 >&2", AMPLE);
    Outcome.Delivered delivered = (Outcome.Delivered) scripts.send(connector, NONE);
    assertThat(connector.follow(delivered.receipt(), scripts.parcel(NONE), Mono.never()).block())
        .isEqualTo(new Fate.Unconfirmed("the command fax said \"sent as 7\""));
  }

  @Test
  void aHungCommandIsStoppedWithItsChildrenThoughItIgnoresTheRequest() throws IOException {
    Scripts.needSessions();
    Connector connector =
        command("trap '' TERM; " + CHILD + "sleep 100", AMPLE.withTime(Duration.ofSeconds(1)));
    assertThat(scripts.send(connector, NONE)).isEqualTo(doubt("it ran for more than 1 s"));
    scripts.assertChildIsGone();
  }

  @ParameterizedTest
  @ValueSource(strings = {"yes", "yes '' >&2", "yes & exit 0"})
  void aFloodIsStopped(String script) throws IOException {
    Scripts.needSessions();
    assertThat(scripts.send(command(script, AMPLE), NONE))
        .isEqualTo(doubt("it wrote more than 1048576 bytes"));
  }

  @Test
  void childrenThatAreLeftBehindAreStopped() throws IOException {
    Scripts.needSessions();
    assertThat(scripts.send(command(CHILD, HASTY), NONE))
        .isEqualTo(doubt("it ended and left processes running"));
    scripts.assertChildIsGone();
  }

  @Test
  void aChildMayFinishItsWork() throws IOException {
    Scripts.needSessions();
    assertThat(scripts.send(command("(sleep 0.2; touch done) &", AMPLE), NONE))
        .isEqualTo(new Outcome.Delivered(NONE));
    assertThat(scripts.folder().resolve("done")).exists();
  }

  @Test
  void aCancelStopsTheCommandOrKeepsItFromStarting() throws IOException {
    Scripts.needSessions();
    Connector connector = command(CHILD + "sleep 100", AMPLE);
    assertThat(scripts.sending(connector, NONE, Mono.empty()).join())
        .isInstanceOf(Outcome.NotTaken.class);
    assertThat(scripts.folder().resolve("child")).doesNotExist();

    Sinks.Empty<Void> stop = Sinks.empty();
    CompletableFuture<Outcome> sending = scripts.sending(connector, NONE, stop.asMono());
    scripts.read("child");
    stop.tryEmitEmpty();
    assertThat(sending.join()).isEqualTo(doubt(Sending.STOPPED));
    scripts.assertChildIsGone();
  }

  @Test
  void closingLeavesNoProcessAndStartsNoMore() throws IOException {
    Scripts.needSessions();
    Connector connector = command(CHILD + "sleep 100", AMPLE);
    CompletableFuture<Outcome> sending = scripts.sending(connector, NONE, Mono.never());
    scripts.read("child");
    programs.close();
    scripts.assertChildIsGone();
    assertThat(sending.join()).isEqualTo(doubt("the server is stopping"));
    assertThat(scripts.send(connector, NONE)).isInstanceOf(Outcome.NotTaken.class);
  }

  @Test
  void aProgramThatCannotRunTakesNothing() throws IOException {
    Program program = new Program("./send", List.of(), scripts.folder());
    Connector connector = new PrinterCommand("fax", program, Set.of()).connector(programs, AMPLE);
    assertThatThrownBy(() -> connector.connect().block())
        .isInstanceOf(PrinterAwayException.class)
        .hasMessage("there is no program ./send");
    Path file = Files.writeString(scripts.folder().resolve("send"), "#!/bin/sh\r\ncat\r\n");
    assertThatThrownBy(() -> connector.connect().block()).hasMessageEndingWith("not executable");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    assertThat(scripts.send(connector, NONE)).isInstanceOf(Outcome.NotTaken.class);
  }

  private Connector command(String script, Allowance allowance) {
    return new PrinterCommand("fax", scripts.program(script), Set.of())
        .connector(programs, allowance);
  }

  private static Outcome doubt(String why) {
    return new Outcome.InDoubt("the command fax was stopped because " + why);
  }
}
