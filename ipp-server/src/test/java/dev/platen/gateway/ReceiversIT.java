package dev.platen.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.ApiClient.Answer;
import dev.platen.testing.Needs;
import dev.platen.testing.PrivateCups;
import dev.platen.testing.SamplePdf;
import dev.platen.testing.TestSpool;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** From a real client, through the server, to receivers that others wrote. */
@ExtendWith(Gateway.Shared.class)
class ReceiversIT {
  private static final byte[] PDF = SamplePdf.of(2, 1);

  @Test
  void cupsGetsOneJobWithItsCopiesByIpp(Gateway gateway) throws Exception {
    try (PrivateCups cups = new PrivateCups(PrivateCups.Queue.printing("lp"))) {
      gateway.queue("cups", "uri: '%s'".formatted(cups.uri("lp")));
      Answer job = gateway.lp("cups", PDF, "-n", "2", "-o", "collate=true");

      assertThat(job.field("message")).isEqualTo("Printed on cups.");
      assertThat(job.field("cost")).isEqualTo("0.60");
      assertThat(cups.document(1)).hasBinaryContent(PDF);
      assertThat(cups.document(2)).doesNotExist();
      TestSpool.soon()
          .untilAsserted(
              () ->
                  assertThat(cups.attributes(1))
                      .content(ISO_8859_1)
                      .contains("copies\0\4\0\0\0\2"));
    }
  }

  @Test
  void anLpdReceiverGetsAJobThatAnOperatorMovedAndItsReprint(Gateway gateway) throws Exception {
    try (PrivateCups cups = new PrivateCups(PrivateCups.Queue.stopped("lp"))) {
      ProcessBuilder daemon = cups.command("/usr/lib/cups/daemon/cups-lpd", "-n");
      try (Port inetd = new Port(connection -> join(connection, daemon.start()))) {
        gateway.platen.apply(
            """
            printers: {lpd: {uri: "lpd://%s/lp", %s}}
            queues:
              lpd: {printers: [lpd], keep: 1h, %s}
              parked: {printers: [lpd]}
            """
                .formatted(inetd.address(), Gateway.NO_SNMP, Gateway.PRICE));
        assertThat(gateway.api.post("/api/v1/queues/parked/pause", "").field("state"))
            .isEqualTo("stopped");
        int id = gateway.submit(Gateway.printJob("parked", "lee", PDF));

        assertThat(gateway.api.post("/api/v1/jobs/" + id + "/move?queue=lpd", "").field("queue"))
            .isEqualTo("lpd");
        assertThat(gateway.api.awaitJob(id, "completed").field("cost")).isEqualTo("0.30");
        String again = gateway.api.post("/api/v1/jobs/" + id + "/reprint", "").field("id");
        gateway.api.awaitJob(Integer.parseInt(again), "completed");
        assertThat(gateway.api.post("/api/v1/queues/parked/resume", "").field("state"))
            .isEqualTo("idle");
      }
      assertThat(cups.document(1)).hasBinaryContent(PDF);
      assertThat(cups.document(2)).hasBinaryContent(PDF);
      assertThat(cups.run("lpstat", "-o").lines())
          .hasSize(2)
          .allMatch(job -> job.contains(" lee "));
      assertThat(gateway.balance("lee")).isEqualTo("-0.60");
    }
  }

  @Test
  void theSinkGetsTheSameBytes(Gateway gateway, @TempDir Path saved) throws Exception {
    String sink = Needs.shared("tools/sink").toString();
    String address;
    try (Port free = new Port(connection -> {})) {
      address = free.address();
    }
    Process process =
        new ProcessBuilder(
                sink,
                address.replaceFirst(".*:", ""),
                "--save",
                saved.toString(),
                "--seconds",
                "120")
            .start();
    try {
      gateway.queue("sink", "uri: 'socket://%s', %s".formatted(address, Gateway.NO_SNMP));

      assertThat(gateway.lp("sink", PDF).field("cost")).isEqualTo("0.30");
      assertThat(saved.toFile().listFiles())
          .singleElement()
          .satisfies(file -> assertThat(file).hasBinaryContent(PDF));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  /** Gives a program a connection for its input and output, as inetd does. */
  private static void join(Socket connection, Process program) throws IOException {
    new Thread(() -> feed(connection, program)).start();
    try {
      program.getInputStream().transferTo(connection.getOutputStream());
    } finally {
      program.destroyForcibly();
    }
  }

  private static void feed(Socket connection, Process program) {
    try (OutputStream input = program.getOutputStream()) {
      for (int next; (next = connection.getInputStream().read()) >= 0; input.flush()) {
        input.write(next);
      }
    } catch (IOException ended) {
      // The program has left, and the job's state shows why.
    }
  }
}
