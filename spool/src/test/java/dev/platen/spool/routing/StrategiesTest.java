package dev.platen.spool.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.job.Stage;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.site.PrinterSettings;
import dev.platen.testing.TestSpool;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StrategiesTest extends PoolFixture {
  @Test
  void earliestFinishSharesPagesByStatedSpeed() {
    member("slow", can().add("ppm", 1));
    member("fast", can().add("ppm", 3));
    pool(Strategy.EARLIEST_FINISH, "slow", "fast");

    List<String> printers = printOneByOne(12, TestSpool.text(30));
    assertThat(printers.get(0)).isEqualTo("fast");
    assertThat(printers).filteredOn("slow"::equals).hasSize(3);
  }

  @Test
  void withUnstatedSpeedsAStalledMemberKeepsOnlyTheJobThatItHas() {
    pool(Strategy.EARLIEST_FINISH, "stalled", "well");
    Runnable goOn = fake("stalled").stallNext();
    int first = submit(MONO);
    assertThat(test.awaitStage(first, Stage.SENDING).status().message())
        .isEqualTo("Sending to stalled.");

    assertThat(printOneByOne(5, MONO)).containsOnly("well");
    goOn.run();
    assertThat(printerOf(first)).isEqualTo("stalled");
  }

  @Test
  void aWaitingJobIsBoundOnlyWhenAPrinterComesFree() {
    pool(Strategy.EARLIEST_FINISH, "a", "b");
    fake("a").stallNext();
    Runnable freeB = fake("b").stallNext();
    test.awaitStage(submit(MONO), Stage.SENDING);
    test.awaitStage(submit(TestSpool.text(50)), Stage.SENDING);

    int third = submit(MONO);
    assertThat(test.awaitStage(third, Stage.QUEUED).progress().printer()).isNull();
    freeB.run();
    assertThat(printerOf(third)).isEqualTo("b");
  }

  @Test
  void roundRobinTakesTurnsWhateverTheSpeeds() {
    member("a", can().add("ppm", 1));
    member("b", can().add("ppm", 100));
    pool(Strategy.ROUND_ROBIN, "a", "b", "c");

    assertThat(printOneByOne(6, MONO)).containsExactly("a", "b", "c", "a", "b", "c");
  }

  @Test
  void lowestCostChoosesForEachJobAndChargesTheQueuesPrice() {
    costs("inkjet", "0.03", "0.06");
    costs("laser", "0.01", "0.12");
    pool(Strategy.LOWEST_COST, "inkjet", "laser");

    assertThat(printOneByOne(2, MONO)).containsOnly("laser");
    assertThat(printOneByOne(2, COLOUR)).containsOnly("inkjet");
    assertThat(test.credit("alice").balance()).hasToString("-0.50");
  }

  @Test
  void priorityFallsBackAndReturnsToTheFirstMemberUnaided() {
    pool(Strategy.PRIORITY, "first", "second");
    assertThat(printOneByOne(2, MONO)).containsOnly("first");

    fake("first").away = true;
    assertThat(printOneByOne(2, MONO)).containsOnly("second");
    assertThat(awaitState("first", PrinterStatus.State.AWAY).message()).contains("refused");

    fake("first").away = false;
    awaitState("first", PrinterStatus.State.IDLE);
    assertThat(printOneByOne(2, MONO)).containsOnly("first");
  }

  private void costs(String name, String mono, String color) {
    Tariff cost = new Tariff(Money.parse(mono), Money.parse(color), Money.ZERO);
    test.printer(name, new PrinterSettings(Capabilities.UNKNOWN, Quirks.NONE, cost));
  }

  private List<String> printOneByOne(int jobs, byte[] document) {
    return Stream.generate(() -> printerOf(submit(document))).limit(jobs).toList();
  }
}
