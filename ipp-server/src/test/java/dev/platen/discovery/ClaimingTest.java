package dev.platen.discovery;

import static dev.platen.discovery.Queues.PLAIN;
import static dev.platen.discovery.Queues.instance;
import static dev.platen.discovery.Queues.listed;
import static dev.platen.discovery.Queues.many;
import static dev.platen.discovery.Queues.name;
import static dev.platen.discovery.Queues.queue;
import static dev.platen.discovery.Queues.titled;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.site.Queue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Probing, announcing, conflicts and goodbyes: RFC 6762 §8 to §10. */
class ClaimingTest {
  private static final Name ROOM = instance("Room 1");
  private static final Entry RIVAL = Entry.service(ROOM, 631, name("other.local"));

  private final Lan lan = new Lan();
  private final Registrar server = lan.server("host", "192.0.2.1");

  @Test
  void probesThreeTimesAnnouncesTwiceAndFallsSilent() {
    lan.settle();
    server.publish(many(1));
    lan.pass(3_600_000);
    long first = lan.probesFor(ROOM).get(0).time();
    assertThat(lan.probesFor(ROOM))
        .extracting(sent -> sent.time() - first)
        .containsExactly(0L, 250L, 500L);
    assertThat(lan.probesFor(ROOM).get(0).packet().proposed())
        .filteredOn(entry -> entry.name().equals(ROOM))
        .extracting(Entry::type)
        .containsExactly(Type.SRV, Type.TXT);
    assertThat(lan.responses())
        .filteredOn(sent -> sent.packet().answers().contains(ours()))
        .extracting(sent -> sent.time() - first)
        .containsExactly(750L, 1750L);
    assertThat(lan.multicasts).allMatch(sent -> sent.time() <= first + 1750);
  }

  @Test
  void onlyUniqueRecordsCarryTheCacheFlushBit() {
    server.publish(many(1));
    lan.pass(5000);
    assertThat(lan.responses())
        .flatExtracting(sent -> sent.message().getSection(Section.ANSWER))
        .isNotEmpty()
        .allMatch(each -> each.getDClass() == (each.getType() == Type.PTR ? 1 : 0x8001));
  }

  @Test
  void saysNothingOfANameBeforeItIsWon() {
    server.publish(many(1));
    lan.pass(500);
    lan.hear(Lan.query(new Question(ROOM, Type.SRV)));
    assertThat(lan.answers()).doesNotContain(ours());
  }

  @Test
  void aChangeOfOneQueueAnnouncesItsNewTextAndNothingElse() {
    List<Queue> queues = new ArrayList<>(many(20));
    server.publish(queues);
    lan.settle();
    server.publish(many(20));
    lan.pass(5000);
    assertThat(lan.multicasts).isEmpty();

    queues.set(0, queue(1, "q1", listed("Room 1", "Upstairs")));
    server.publish(queues);
    lan.pass(5000);
    assertThat(lan.multicasts).isEqualTo(lan.responses());
    assertThat(lan.answers())
        .hasSize(2 * 3)
        .allMatch(entry -> entry.strings().containsAll(List.of("note=Upstairs", "qtotal=1")));
  }

  @Test
  void aWithdrawnQueueSaysGoodbyeForAllItsRecordsAndNoOthers() {
    server.publish(many(2));
    lan.settle();
    server.publish(many(1));
    lan.pass(1000);
    assertThat(lan.answers())
        .hasSize(13)
        .allMatch(entry -> entry.ttl() == 0 && entry.toString().contains("Room\\0322"));
    assertThat(lan.browse("_ipp._tcp")).containsExactly("Room 1");
  }

  @Test
  void aQueueThatLosesUrfTakesBackItsUniversalPointers() {
    server.publish(List.of(queue(1, "q", PLAIN)));
    lan.settle();
    Capabilities pdf =
        new Capabilities(
            List.of(DocumentFormat.PDF),
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            0,
            null,
            List.of());
    server.publish(List.of(queue(1, "q", PLAIN.with(pdf))));
    lan.pass(5000);
    assertThat(lan.answers())
        .filteredOn(entry -> entry.ttl() == 0)
        .extracting(entry -> Names.label(entry.name(), 0))
        .containsExactly("_universal", "_universal");
  }

  @Test
  void twoQueuesCanSwapTitles() {
    server.publish(List.of(titled(1, "a", "East"), titled(2, "b", "West")));
    lan.settle();
    server.publish(List.of(titled(1, "a", "West"), titled(2, "b", "East")));
    assertThat(lan.browse("_ipp._tcp")).containsExactlyInAnyOrder("East", "West");
    assertThat(lan.responses())
        .flatExtracting(sent -> sent.packet().additional())
        .anyMatch(
            entry ->
                entry.name().equals(instance("East"))
                    && entry.strings().contains("rp=ipp/print/b"));
  }

  @Test
  void leavingTakesBackEverythingThatWasAnnouncedPointersFirst() {
    server.publish(many(3));
    lan.pass(5000);
    List<Entry> goodbyes =
        server
            .leave(Lan.link("192.0.2.1"))
            .flatMap(bytes -> Packet.read(bytes).orElseThrow().answers().stream())
            .toList();
    assertThat(goodbyes)
        .hasSameElementsAs(lan.answers())
        .allMatch(entry -> entry.ttl() == 0)
        .isSortedAccordingTo(Comparator.comparing(Entry::unique));
  }

  @Test
  void aNameHeldUnderLpdAloneRenamesAllServicesAndIsLogged() {
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    var logger = (ch.qos.logback.classic.Logger) LoggerFactory.getLogger(Registrar.class);
    log.start();
    logger.addAppender(log);
    server.publish(many(1));
    lan.pass(500);
    Name lpd = Names.under(Protocol.LPD.type(Names.LOCAL), "ROOM 1");
    lan.hear(Lan.response(Entry.service(lpd, 515, name("other.local"))));
    logger.detachAppender(log);

    assertThat(lan.browse("_ipps._tcp")).containsExactly("Room 1 (2)");
    assertThat(log.list)
        .singleElement()
        .extracting(ILoggingEvent::getFormattedMessage)
        .asString()
        .contains("192.0.2.99", "\"Room 1\"", "queue q1", "\"Room 1 (2)\"");
    server.publish(List.of(queue(1, "q1", listed("Room 1", "Moved"))));
    assertThat(lan.browse("_ipp._tcp")).containsExactly("Room 1 (2)");
  }

  @Test
  void theFirstServerKeepsItsNamesAndTheSecondMoves() {
    server.publish(many(1));
    lan.settle();
    Registrar second = lan.server("host", "192.0.2.2");
    second.publish(List.of(titled(9, "other", "Room 1")));
    assertThat(lan.browse("_ipp._tcp")).containsExactlyInAnyOrder("Room 1", "Room 1 (2)");
    assertThat(server.hostName()).isEqualTo("host.local");
    assertThat(second.hostName()).isEqualTo("host-2.local");
    assertThat(lan.responses())
        .flatExtracting(sent -> sent.packet().additional())
        .contains(ours(), Entry.service(instance("Room 1 (2)"), 8631, name("host-2.local")));
  }

  @Test
  void ofTwoThatStartTogetherTheLaterDataWins() {
    Registrar second = lan.server("host", "192.0.2.200");
    lan.settle();
    assertThat(second.hostName()).isEqualTo("host.local");
    assertThat(server.hostName()).isEqualTo("host-2.local");
  }

  @ParameterizedTest
  @CsvSource({"zzzz, 5", "aaaa, 3"})
  void aLostTieMeansProbingAgainAndNotANewName(String rivalText, int probes) {
    server.publish(many(1));
    while (lan.probesFor(ROOM).size() < 2) {
      lan.pass(1);
    }
    lan.hear(Lan.probe(RIVAL, Entry.text(ROOM, List.of(rivalText + "=true"))));
    lan.pass(5000);
    assertThat(lan.probesFor(ROOM)).hasSize(probes);
    assertThat(lan.browse("_ipp._tcp")).containsExactly("Room 1");
  }

  @Test
  void oneStrayRecordLeadsToProbingAndTheNameIsKept() {
    server.publish(many(1));
    lan.settle();
    lan.hear(Lan.response(RIVAL));
    lan.pass(5000);
    assertThat(lan.probesFor(ROOM)).hasSize(3);
    assertThat(lan.browse("_ipp._tcp")).containsExactly("Room 1");
  }

  @Test
  void networksThatAreJoinedLaterSortOutTheirNames() {
    lan.connected = false;
    server.publish(many(1));
    lan.server("other", "192.0.2.2").publish(List.of(titled(9, "other", "Room 1")));
    lan.settle();
    lan.connected = true;
    lan.hear(Lan.query(new Question(ROOM, Type.SRV)));
    assertThat(lan.browse("_ipp._tcp")).containsExactlyInAnyOrder("Room 1", "Room 1 (2)");
  }

  @Test
  void twoInterfacesOnOneNetworkDoNotFight() {
    lan.join(server, Lan.link("192.0.2.7"));
    server.publish(many(1));
    assertThat(lan.browse("_ipp._tcp")).containsOnly("Room 1");
    assertThat(server.hostName()).isEqualTo("host.local");
  }

  @Test
  void anotherHostsGoodbyeForOurRecordIsPutRight() {
    server.publish(many(1));
    lan.settle();
    Entry pointer = Entry.pointer(Protocol.IPP.type(Names.LOCAL), ROOM);
    lan.hear(Lan.response(pointer.withTtl(0)));
    assertThat(lan.answers()).containsExactly(pointer).allMatch(entry -> entry.ttl() == 4500);
  }

  @Test
  void afterFifteenQuickConflictsEachNewNameWaitsFiveSeconds() {
    server.publish(many(1));
    List<Long> times = new ArrayList<>();
    for (int i = 1; i <= 20; i++) {
      Name tried = i == 1 ? ROOM : instance("Room 1 (" + i + ")");
      while (lan.probesFor(tried).isEmpty()) {
        lan.pass(50);
      }
      times.add(lan.now);
      lan.hear(Lan.response(Entry.service(tried, 631, name("other.local"))));
    }
    assertThat(times.get(14)).isLessThan(10_000);
    for (int i = 15; i < times.size(); i++) {
      assertThat(times.get(i) - times.get(i - 1)).isGreaterThanOrEqualTo(5000);
    }
  }

  @Test
  void twoThousandQueuesArePacedAndFitTheirFrames() {
    server.publish(many(2000));
    lan.pass(70_000);
    assertThat(lan.answers().stream().filter(entry -> entry.type() == Type.SRV).distinct())
        .hasSize(3 * 2000);
    assertThat(lan.multicasts).allMatch(sent -> sent.bytes().length <= 1472);
    assertThat(lan.multicasts.stream().collect(groupingBy(sent -> sent.time() / 1000)).values())
        .allMatch(second -> second.size() <= 250);

    assertThat(lan.browse("_universal._sub._ipp._tcp")).hasSize(2000);
    assertThat(lan.multicasts).hasSizeLessThan(40);
  }

  private static Entry ours() {
    return Entry.service(ROOM, 8631, name("host.local"));
  }
}
