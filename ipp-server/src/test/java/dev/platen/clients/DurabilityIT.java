package dev.platen.clients;

import static dev.platen.testing.TestSpool.soon;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.hp.jipp.model.Operation;
import dev.platen.ipp.wire.Values;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import dev.platen.testing.PlatenProcess;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The promises about crashes and memory, kept by the real server in a 256 MB heap. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DurabilityIT {
  private static final int CLIENTS = 8;
  private static final int MOST_JOBS = 5000;

  private PlatenProcess platen;

  @BeforeAll
  void serve(@TempDir Path folder) {
    platen = new PlatenProcess(folder).javaOptions("-Xmx256m").start();
  }

  @AfterAll
  void stop() {
    platen.close();
  }

  @Test
  void afterKillsUnderLoadEveryAcknowledgedJobIsThereAndNonePrintedOrChargedTwice()
      throws Exception {
    try (Tray tray = new Tray()) {
      platen.apply(
          "printers: {one: %s}\nqueues: {hall: {printers: [one], price: {mono: 0.05}}}"
              .formatted(tray.printer()));
      Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
      AtomicInteger numbers = new AtomicInteger();
      for (int crash = 1; crash <= 2; crash++) {
        int port = platen.port();
        List<Thread> clients =
            Stream.generate(() -> new Thread(() -> printUntilCutOff(port, numbers, acknowledged)))
                .limit(CLIENTS)
                .toList();
        clients.forEach(Thread::start);
        int enough = tray.jobs.size() + 30;
        soon().until(() -> tray.jobs.size() >= enough);
        platen.kill();
        for (Thread client : clients) {
          client.join();
        }
        platen.start();
      }
      soon().atMost(Duration.ofMinutes(2)).until(() -> jobs("&state=pending,processing").isEmpty());

      Map<String, Long> printed =
          tray.jobs.stream().collect(groupingBy(bytes -> new String(bytes, US_ASCII), counting()));
      List<JsonNode> completed = jobs("&state=completed");
      List<JsonNode> inDoubt = jobs("&state=pending-held");
      assertThat(
              Stream.concat(completed.stream(), inDoubt.stream())
                  .map(job -> job.path("id").asInt()))
          .containsAll(acknowledged);
      assertThat(printed.values()).containsOnly(1L);
      assertThat(printed.keySet())
          .containsAll(completed.stream().map(job -> job.path("name").asText()).toList());
      assertThat(inDoubt)
          .hasSizeLessThanOrEqualTo(2)
          .allMatch(job -> job.path("message").asText().contains("may or may not"));
      assertThat(new BigDecimal(platen.api().get("/api/v1/users/load").field("balance")))
          .isEqualByComparingTo(
              new BigDecimal("-0.05").multiply(BigDecimal.valueOf(completed.size())));
    }
  }

  @Test
  void aJobOfTwoGigabytesPassesThroughAndIsCounted() throws Exception {
    byte[] row = ("\033*b32000W" + "x".repeat(32_000)).getBytes(US_ASCII);
    byte[] page =
        ("\033*r1A" + new String(row, US_ASCII).repeat(100) + "\033*rB\f").getBytes(US_ASCII);
    int pages = 700;
    try (ServerSocket printer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        IppConnection client = new IppConnection(platen.port())) {
      platen.apply(
          "printers: {big: {uri: 'socket://127.0.0.1:%d', quirks: {snmp: no}}}\nqueues: {big: {printers: [big]}}"
              .formatted(printer.getLocalPort()));
      CRC32 sent = new CRC32();
      client
          .begin("/", "Transfer-Encoding: chunked")
          .chunk(Ipp.request(Operation.printJob, "/ipp/print/big").bytes());
      for (int i = 0; i < pages; i++) {
        client.chunk(page);
        sent.update(page);
      }
      int id = client.chunk(new byte[0]).read().ok().jobId();

      try (Socket job = printer.accept();
          CheckedInputStream received = new CheckedInputStream(job.getInputStream(), new CRC32())) {
        assertThat(received.transferTo(OutputStream.nullOutputStream()))
            .isEqualTo((long) pages * page.length)
            .isGreaterThan(1L << 31);
        assertThat(received.getChecksum().getValue()).isEqualTo(sent.getValue());
      }
      assertThat(platen.api().awaitJob(id, "completed").field("pages")).isEqualTo("700");
    }
  }

  @Test
  void sigtermLetsAJobInMidSendFinish() throws Exception {
    try (ServerSocket printer = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      platen.apply(
          "printers: {slow: {uri: 'socket://127.0.0.1:%d', quirks: {snmp: no}}}\nqueues: {slow: {printers: [slow]}}"
              .formatted(printer.getLocalPort()));
      byte[] document = "A line of text.\n".repeat(2_000_000).getBytes(US_ASCII);
      int id =
          IppConnection.ask(
                  platen.port(),
                  Ipp.request(Operation.printJob, "/ipp/print/slow").document(document))
              .ok()
              .jobId();
      try (Socket job = printer.accept()) {
        int first = job.getInputStream().read();
        ProcessHandle.of(platen.pid()).orElseThrow().destroy();
        soon().until(() -> platen.log().contains("Stopping"));

        assertThat(first).isEqualTo(document[0]);
        assertThat(job.getInputStream().readAllBytes()).hasSize(document.length - 1);
      }
      assertThat(platen.terminate().status()).isZero();
      assertThat(platen.postgresProcesses()).isEmpty();

      platen.start().api().awaitJob(id, "completed");
    }
  }

  /** Each job's name is also its whole text, so the tray shows which jobs printed. */
  private static void printUntilCutOff(int port, AtomicInteger numbers, Set<Integer> acknowledged) {
    try (IppConnection connection = new IppConnection(port)) {
      for (int n = numbers.incrementAndGet(); n < MOST_JOBS; n = numbers.incrementAndGet()) {
        String text = "Job " + n;
        Ipp request =
            Ipp.request(Operation.printJob, "/ipp/print/hall")
                .by("load")
                .with("job-name", Values.name(text));
        acknowledged.add(
            connection.ask(request.document(text.getBytes(US_ASCII)).bytes()).ok().jobId());
      }
    } catch (UncheckedIOException cutOff) {
      // That is the crash.
    }
  }

  private List<JsonNode> jobs(String filter) {
    List<JsonNode> all = new ArrayList<>();
    String cursor = "";
    do {
      JsonNode page =
          platen.api().get("/api/v1/jobs?queue=hall&limit=1000&cursor=" + cursor + filter).json();
      page.path("items").forEach(all::add);
      cursor = page.path("next").textValue();
    } while (cursor != null);
    return all;
  }
}
