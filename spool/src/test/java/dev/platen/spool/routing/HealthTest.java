package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.connector.Outcome;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Report;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pipeline.QueueStatus;
import dev.platen.spool.routing.PrinterStatus.State;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.testing.TestSpool;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class HealthTest extends PoolFixture {
  private static final Capabilities COLOUR_LASER =
      Capabilities.of(can().addAll("format", List.of("pdf", "text")).add("color", true));

  @Test
  void aMemberThatSaysItIsStoppedGetsNoJobUntilItSaysItIsReady() {
    Health jam =
        new Health(
            true,
            List.of("media-jam-error"),
            "Open door B",
            List.of(new Health.Supply("Black", "toner", 40)));
    fake("laser").report = new Report("Laser 9", COLOUR_LASER, jam);
    member("mono", can().add("color", false));
    pool(Strategy.PRIORITY, "laser", "mono");
    assertThat(awaitState("laser", State.STOPPED).model()).isEqualTo("Laser 9");

    int colour = submit(COLOUR);
    assertThat(printerOf(submit(MONO))).isEqualTo("mono");
    awaitMessage(colour, "Waiting for laser (media-jam-error: Open door B)");
    QueueStatus status = test.spool.status(pool).block();
    assertThat(status.reasons()).containsExactly("media-jam-warning");
    assertThat(gauge("platen.printer.up", "laser")).isZero();
    assertThat(gauge("platen.printer.up", "mono")).isOne();
    assertThat(gauge("platen.printer.supply.percent", "laser")).isEqualTo(40);
    assertThat(fake("laser").connections).hasValue(0);

    fake("laser").report = new Report("Laser 9", COLOUR_LASER, Health.FINE);
    assertThat(printerOf(colour)).isEqualTo("laser");
    assertThat(test.spool.status(pool).block().reasons()).containsExactly("none");
    assertThat(gauge("platen.printer.up", "laser")).isOne();
  }

  @Test
  void aPrinterThatIsOffAtFirstGetsJobsOnlyOnceItHasSaidWhatItTakes() {
    fake("late").report =
        new Report(
            "", Capabilities.of(can().add("format", "pdf").add("color", false)), Health.FINE);
    fake("late").away = true;
    pool(Strategy.EARLIEST_FINISH, "late");
    int job = submit(COLOUR);
    assertThat(awaitMessage(job, "late (connection refused)").quote().cost()).hasToString("0.20");

    fake("late").away = false;
    assertThat(printerOf(job)).isEqualTo("late");
    assertThat(test.credit("alice").balance()).hasToString("-0.05");
    assertThat(test.site.catalog().block().queue("pool").orElseThrow().capabilities().color())
        .isFalse();
  }

  @Test
  void aMemberThatBreaksOffRestsWhileTheNextJobGoesToAnother() {
    pool(Strategy.PRIORITY, "broken", "well");
    fake("broken")
        .answerNext(
            Mono.fromSupplier(
                () -> {
                  fake("broken").away = true;
                  return new Outcome.InDoubt("connection reset");
                }));
    test.awaitStage(submit(MONO), Stage.SET_ASIDE);

    awaitState("broken", State.AWAY);
    assertThat(printerOf(submit(TestSpool.text(2)))).isEqualTo("well");
  }

  private double gauge(String name, String printer) {
    test.spool.refreshMetrics().block();
    return test.meters.get(name).tag("printer", printer).gauge().value();
  }
}
