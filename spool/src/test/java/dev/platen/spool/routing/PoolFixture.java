package dev.platen.spool.routing;

import dev.platen.spool.cost.Tariff;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.job.Job;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Handling;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.site.PrinterSettings;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.spool.store.Tokens;
import dev.platen.testing.FakePrinters.Fake;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestSpool;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A real spool, and a pool of fake printers in it. */
abstract class PoolFixture {
  static final byte[] MONO = TestSpool.text(1);
  static final byte[] COLOUR = SamplePdf.of(0, 1);

  TestSpool test;
  Queue pool;

  @BeforeEach
  void start(@TempDir Path folder) {
    test = new TestSpool(folder);
  }

  @AfterEach
  void stop() {
    test.close();
  }

  void pool(Strategy strategy, String... members) {
    pool =
        test.queue(
            "pool",
            QueueSettings.priced(TestSpool.TARIFF).with(new Handling(strategy, Duration.ZERO)),
            members);
  }

  /** Makes a printer with capabilities that are set by hand. */
  Fake member(String name, Tokens can) {
    test.printer(name, new PrinterSettings(Capabilities.of(can), Quirks.NONE, Tariff.FREE));
    return fake(name);
  }

  Fake fake(String name) {
    return test.printers.named(name);
  }

  static Tokens can() {
    return new Tokens();
  }

  int submit(byte[] document) {
    return submit(document, PrintOptions.NONE);
  }

  int submit(byte[] document, PrintOptions options) {
    return test.spool
        .print(TestSpool.submission(pool, "alice", options), TestSpool.body(document))
        .block()
        .id();
  }

  /** Waits until the job has printed, and answers where. */
  String printerOf(int job) {
    return test.awaitStage(job, Stage.COMPLETED).progress().printer();
  }

  Job awaitMessage(int job, String part) {
    return TestSpool.soon()
        .until(() -> test.spool.job(job).block(), now -> now.status().message().contains(part));
  }

  PrinterStatus awaitState(String name, PrinterStatus.State state) {
    return TestSpool.soon()
        .until(
            () -> test.spool.status(test.site.catalog().block().printer(name).orElseThrow()),
            status -> status.state() == state);
  }
}
