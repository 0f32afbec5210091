package dev.platen.drivers.snmp;

import static dev.platen.drivers.Printing.PATIENCE;
import static dev.platen.drivers.Printing.can;
import static dev.platen.drivers.Printing.device;
import static dev.platen.drivers.Printing.inspect;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.drivers.Drivers;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.device.Health;
import dev.platen.spool.device.Health.Supply;
import dev.platen.spool.device.Report;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snmp4j.PDU;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.VariableBinding;
import reactor.core.publisher.Flux;

class PrinterMibTest {
  private static final Report LASER =
      new Report(
          "Acme Laser",
          can("color=true", "duplex=true", "tray=manual", "tray=tray-4", "tray=tray-3", "ppm=30"),
          new Health(
              false,
              List.of("toner-low-warning"),
              "Toner niedrig",
              List.of(
                  new Supply("Schwärze", "toner", 5), new Supply("Cyan", "tonerCartridge", -1))));

  @AutoClose static final Drivers DRIVERS = new Drivers(List.of());

  @ParameterizedTest
  @CsvSource({"0, socket://127.0.0.1", "1, lpd://127.0.0.1/lp"})
  void readsAPrinterInEitherVersion(int version, URI address) throws IOException {
    try (FakeAgent agent = laser(version)) {
      assertThat(inspect(DRIVERS.forDevice(device(address, "snmp-port=" + agent.port()))))
          .isEqualTo(LASER);
      assertThat(agent.heard).hasValueLessThan(12);
    }
  }

  @Test
  void knowsAMonoSimplexPrinterAndGuessesNothing() throws IOException {
    try (FakeAgent agent = new FakeAgent(1).cell("25.3.5.1.2.1", "\0")) {
      assertThat(report(agent)).isEqualTo(Report.NOTHING);
      agent.column("43.12.1.1.4.1", "Black").column("43.13.4.1.9.1", 5);
      assertThat(report(agent).capabilities()).isEqualTo(can("color=false", "duplex=false"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0400, 2, media-jam-error",
    "0800, 5, door-open-error",
    "4000, 5, media-empty-error",
    "4000, 3, media-empty-warning",
    "0004, 3, media-empty-warning",
    "1000, 5, toner-empty-error",
    "0200, 5, offline-error",
    "0008, 5, output-area-full-error",
    "8000, 5, media-low-warning"
  })
  void isStoppedOnlyByAFaultThatKeepsItFromPrinting(String bits, int status, String reason)
      throws IOException {
    try (FakeAgent agent = laser(1)) {
      agent
          .cell("25.3.5.1.2.2", new String(HexFormat.of().parseHex(bits), ISO_8859_1))
          .cell("25.3.2.1.5.2", status);
      Health health = report(agent).health();
      assertThat(health.reasons()).containsExactly(reason);
      assertThat(health.stopped()).isEqualTo(reason.endsWith("-error"));
    }
  }

  @Test
  void copesWithALostPacketAndAnAgentWithLittleRoom() throws IOException {
    try (FakeAgent agent = laser(1)) {
      agent.fault =
          answer -> {
            answer.setErrorStatus(answer.size() > 3 ? PDU.tooBig : PDU.noError);
            return agent.heard.get() == 4 ? null : answer;
          };
      assertThat(report(agent)).isEqualTo(LASER);
    }
  }

  @Test
  void stopsReadingAnEndlessTable() throws IOException {
    try (FakeAgent agent = laser(1)) {
      agent.column("43.8.2.1.2.2", Collections.nCopies(500, 3).toArray());
      assertThat(report(agent).capabilities().trays()).hasSizeBetween(10, Walk.MOST_ROWS);
    }
  }

  @Test
  void silenceAClosedPortOrSeveralPrintersSayNothing() throws IOException {
    FakeAgent agent = laser(1);
    try (agent) {
      assertThat(report(agent, "snmp=false")).isEqualTo(Report.NOTHING);
      assertThat(agent.heard).hasValue(0);
      assertThat(report(agent, "snmp-community=other")).isEqualTo(Report.NOTHING);
      assertThat(report(agent.cell("25.3.5.1.2.3", "\4"))).isEqualTo(Report.NOTHING);
    }
    assertThat(report(agent)).isEqualTo(Report.NOTHING);
  }

  @Test
  void asksAThousandSilentPrintersAtOnce() throws IOException {
    try (FakeAgent agent = laser(1)) {
      Connector silent = connector(agent, "snmp-community=other");
      assertThat(
              Flux.range(0, 1000)
                  .flatMap(each -> silent.inspect(), 1000)
                  .collectList()
                  .block(PATIENCE))
          .hasSize(1000)
          .containsOnly(Report.NOTHING);
    }
  }

  @Property(seed = "161", tries = 500)
  void aDamagedMessageIsReadOrDroppedButNeverThrows(@ForAll int at, @ForAll byte noise) {
    PDU pdu =
        new PDU(
            PDU.RESPONSE,
            List.of(new VariableBinding(Column.DISPLAY.oid(), new OctetString("Ready"))));
    byte[] bytes = new Message(1, "public", pdu).bytes();
    assertThat(Message.read(ByteBuffer.wrap(bytes)).orElseThrow().pdu().get(0))
        .isEqualTo(pdu.get(0));
    int place = Math.floorMod(at, bytes.length);
    assertThat(Message.read(ByteBuffer.wrap(bytes, 0, place))).isEmpty();
    bytes[place] = noise;
    Message.read(ByteBuffer.wrap(bytes))
        .ifPresent(read -> assertThat(read.pdu().size()).isLessThan(2));
  }

  /** The printer is device 2, after a processor. */
  private static FakeAgent laser(int version) throws IOException {
    return new FakeAgent(version)
        .column("25.3.2.1.3", "Processor", "Acme Laser\0")
        .column("25.3.2.1.5", 5, 3)
        .cell("25.3.5.1.2.2", "\040")
        .column("43.8.2.1.2.2", 5, 3, 3)
        .column("43.8.2.1.13.2", "Bypass", "Tray 4", 7)
        .column("43.11.1.1.5.2", 3, 21)
        .column("43.11.1.1.6.2", "Schwärze", "Cyan")
        .column("43.11.1.1.8.2", 2_000_000_000, 100)
        .column("43.11.1.1.9.2", 100_000_000, -3)
        .column("43.12.1.1.4.2", "black", "cyan")
        .column("43.13.4.1.2.2", 7, 3)
        .column("43.13.4.1.4.2", 1800, 999_999)
        .column("43.13.4.1.9.2", 5, 3)
        .column("43.16.5.1.2.2", "Toner", "niedrig");
  }

  private static Report report(FakeAgent agent, String... quirks) {
    return inspect(connector(agent, quirks));
  }

  private static Connector connector(FakeAgent agent, String... quirks) {
    String[] all =
        Stream.concat(Stream.of(quirks), Stream.of("snmp-port=" + agent.port()))
            .toArray(String[]::new);
    return DRIVERS.forDevice(device(URI.create("socket://127.0.0.1"), all));
  }
}
