package dev.platen.gateway;

import static dev.platen.gateway.Gateway.NO_SNMP;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.platen.testing.ApiClient;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Gateway.Shared.class)
class PoolIT {
  private static final int JOBS = 300;

  /** Its text is the whole document, and no other job's. */
  private record Sent(String text, int monoPages, int colorPages) {
    BigDecimal cost() {
      return BigDecimal.valueOf(5L * monoPages + 20L * colorPages, 2);
    }
  }

  private record Printed(String printer, String text) {}

  private final Map<String, Sent> byText = new HashMap<>();
  private final List<Sent> batch = mixedJobs();
  private final List<Printed> printed = new CopyOnWriteArrayList<>();

  @AutoClose private final Port fast = new Port(this::printOnFast);
  @AutoClose private final Port mono = new Port(connection -> print("pool-mono", 10, connection));
  @AutoClose private final Port slow = new Port(connection -> print("pool-slow", 20, connection));

  PoolIT() throws IOException {}

  @Test
  void eachJobPrintsAndIsChargedOnceThoughAMemberLeavesAndReturns(Gateway gateway)
      throws IOException {
    gateway.platen.apply(
        """
        printers:
          pool-fast: {uri: "socket://%s", color: true, %s}
          pool-mono: {uri: "socket://%s", color: false, %s}
          pool-slow: {uri: "socket://%s", color: true, %s}
        queues:
          pool: {printers: [pool-fast, pool-mono, pool-slow], %s}
        users:
          pat: {initial-balance: 500.00, restricted: true}
        """
            .formatted(
                fast.address(),
                NO_SNMP,
                mono.address(),
                NO_SNMP,
                slow.address(),
                NO_SNMP,
                Gateway.PRICE));
    Map<Integer, Sent> jobs = new HashMap<>();

    submit(gateway, batch.subList(0, 200), jobs);
    awaitPrinter(gateway.api, "away");
    assertThat(gateway.api.get("/metrics").text())
        .contains("platen_printer_up{printer=\"pool-fast\"} 0");
    awaitPrinted(200);
    assertThat(printedOn("pool-fast")).isEqualTo(20);

    fast.listen();
    awaitPrinter(gateway.api, "idle");
    submit(gateway, batch.subList(200, JOBS), jobs);
    awaitPrinted(JOBS);
    TestSpool.soon().until(() -> gateway.api.get("/api/v1/queues/pool").field("jobs").equals("0"));

    assertThat(printedOn("pool-fast")).isGreaterThan(20);
    assertThat(printedOn("pool-mono")).isPositive();
    assertThat(printed.stream().map(Printed::text).toList())
        .containsExactlyInAnyOrderElementsOf(byText.keySet());
    assertThat(printed)
        .noneMatch(
            each -> each.printer().equals("pool-mono") && byText.get(each.text()).colorPages() > 0);
    JsonNode records = gateway.api.get("/api/v1/jobs?queue=pool&limit=1000").json().get("items");
    assertThat(records).hasSize(JOBS);
    for (JsonNode job : records) {
      Sent sent = jobs.get(job.get("id").asInt());
      assertThat(job.get("state").asText()).isEqualTo("completed");
      assertThat(job.get("cost").asText()).isEqualTo(sent.cost().toString());
      assertThat(printed).contains(new Printed(job.get("printer").asText(), sent.text()));
    }
    BigDecimal left =
        batch.stream().map(Sent::cost).reduce(new BigDecimal("500.00"), BigDecimal::subtract);
    assertThat(gateway.balance("pat")).isEqualTo(left.toString());
  }

  /** PDF, PostScript and text of 1 to 6 pages, a third of them with colour. */
  private List<Sent> mixedJobs() {
    Random random = new Random(300);
    List<Sent> jobs = new ArrayList<>();
    for (int i = 0; i < JOBS; i++) {
      int pages = random.nextInt(1, 7);
      int kind = random.nextInt(3);
      int color = kind > 0 && random.nextBoolean() ? random.nextInt(1, pages + 1) : 0;
      String text =
          switch (kind) {
            case 0 -> ("Essay " + i + "\n\f").repeat(pages);
            case 1 -> new String(SamplePdf.of(pages - color, color), ISO_8859_1) + "% " + i + "\n";
            default -> postScript(i, pages, color);
          };
      jobs.add(new Sent(text, pages - color, color));
      byText.put(text, jobs.get(i));
    }
    return jobs;
  }

  private static String postScript(int number, int pages, int color) {
    StringBuilder text =
        new StringBuilder("%!PS-Adobe-3.0\n%%Title: " + number + "\n%%EndComments\n");
    IntStream.rangeClosed(1, pages)
        .forEach(
            page ->
                text.append("%%Page: " + page + " " + page + "\n")
                    .append(page <= color ? "1 0 0 setrgbcolor" : "0 setgray")
                    .append(" 100 100 200 200 rectfill showpage\n"));
    return text + "%%EOF\n";
  }

  /** It stops listening while it has its twentieth job, so that no other is caught half-way. */
  private void printOnFast(Socket connection) throws IOException, InterruptedException {
    if (print("pool-fast", 5, connection) && printedOn("pool-fast") == 20) {
      fast.close();
    }
  }

  /** False for a connection that only asks whether the printer is back. */
  private boolean print(String printer, long millisAPage, Socket connection)
      throws IOException, InterruptedException {
    String text = new String(connection.getInputStream().readAllBytes(), ISO_8859_1);
    if (text.isEmpty()) {
      return false;
    }
    Sent sent = byText.getOrDefault(text, new Sent(text, 0, 0));
    Thread.sleep(millisAPage * (sent.monoPages() + sent.colorPages()));
    return printed.add(new Printed(printer, text));
  }

  private long printedOn(String printer) {
    return printed.stream().filter(each -> each.printer().equals(printer)).count();
  }

  private void awaitPrinted(int jobs) {
    TestSpool.soon().atMost(Duration.ofMinutes(2)).until(() -> printed.size() >= jobs);
  }

  private static void awaitPrinter(ApiClient api, String state) {
    TestSpool.soon()
        .until(() -> api.get("/api/v1/printers/pool-fast").field("state"), state::equals);
  }

  private static void submit(Gateway gateway, List<Sent> batch, Map<Integer, Sent> jobs) {
    for (Sent each : batch) {
      jobs.put(
          gateway.submit(Gateway.printJob("pool", "pat", each.text().getBytes(ISO_8859_1))), each);
    }
  }
}
