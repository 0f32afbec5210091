package dev.platen.discovery;

import static dev.platen.discovery.Queues.instance;
import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.many;
import static dev.platen.discovery.Queues.name;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.discovery.Lan.Sent;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.NSECRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.SRVRecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** What queries get: RFC 6762 §5 to §7 and §11, and RFC 6763 §9 and §12. */
class AnsweringTest {
  private static final Name HOST = name("host.local");
  private static final Name IPP = name("_ipp._tcp.local");
  private static final Name ROOM = instance("Room 1");
  private static final Question BROWSE = new Question(IPP, Type.PTR);
  private static final InetSocketAddress RESOLVER = new InetSocketAddress(ip("192.0.2.99"), 40000);

  private final Lan lan = new Lan();
  private final Registrar server = lan.server("host", "192.0.2.1");

  AnsweringTest() {
    server.publish(many(2));
    lan.settle();
  }

  @Test
  void aBrowseIsAnsweredAfterAShortDelayWithAllThatResolvingNeeds() {
    long asked = lan.now;
    lan.hear(Lan.query(BROWSE));
    lan.pass(1000);
    assertThat(lan.multicasts).hasSize(1);
    Sent reply = lan.multicasts.get(0);
    assertThat(reply.time() - asked).isBetween(20L, 120L);
    assertThat(reply.packet().questions()).isEmpty();
    assertThat(reply.packet().answers()).containsExactly(pointer(1), pointer(2));
    assertThat(reply.packet().additional())
        .extracting(Entry::type)
        .containsExactlyInAnyOrder(Type.SRV, Type.SRV, Type.TXT, Type.TXT, Type.A, Type.NSEC);
  }

  @Test
  void aUniqueRecordIsGivenAtOnceInAnyLetterCase() {
    lan.hear(Lan.query(new Question(name("HOST.Local"), Type.A)));
    assertThat(lan.answers()).containsExactly(Entry.address(HOST, ip("192.0.2.1")));
  }

  @Test
  void aTypeThatOurNameLacksIsDeniedAndOtherNamesGetSilence() {
    lan.hear(Lan.query(new Question(name("other.local"), Type.AAAA)));
    lan.hear(Lan.query(new Question(IPP, Type.SRV)));
    lan.hear(Lan.query(new Question(HOST, Type.AAAA)));
    lan.pass(1000);
    assertThat(lan.multicasts).hasSize(1);
    NSECRecord denial =
        (NSECRecord) lan.multicasts.get(0).message().getSection(Section.ANSWER).get(0);
    assertThat(denial.getTypes()).containsExactly(Type.A);
    assertThat(denial.getNext()).isEqualTo(HOST);
  }

  @Test
  void anAddressComesWithThoseOfTheOtherVersion() {
    lan.server("dual", "192.0.2.2", "2001:db8::2");
    lan.settle();
    lan.hear(Lan.query(new Question(name("dual.local"), Type.A)));
    assertThat(lan.multicasts.get(0).packet().additional())
        .containsExactly(Entry.address(name("dual.local"), ip("2001:db8::2")));
  }

  @Test
  void listsItsServiceTypesWhileItHasQueues() {
    assertThat(lan.browse("_services._dns-sd._udp")).containsExactly("_ipp", "_ipps", "_printer");
    server.publish(List.of());
    assertThat(lan.browse("_services._dns-sd._udp")).isEmpty();
  }

  @Test
  void aKnownAnswerIsLeftOutUntilHalfItsLifeHasGone() {
    lan.hear(Lan.query(BROWSE, pointer(1).withTtl(2250), pointer(2).withTtl(2249)));
    lan.pass(1000);
    assertThat(lan.answers()).containsExactly(pointer(2));
  }

  @Test
  void knownAnswersMayFollowInLaterPacketsFromTheSameAsker() {
    lan.hear(Lan.draft(List.of(BROWSE), List.of()).bytes(0, true));
    lan.pass(390);
    lan.hear(Lan.draft(List.of(), List.of(pointer(1))).bytes());
    InetSocketAddress other = new InetSocketAddress(ip("192.0.2.98"), 5353);
    lan.hear(Lan.draft(List.of(), List.of(pointer(2))).bytes(), other, false);
    lan.pass(1000);
    assertThat(lan.answers()).containsExactly(pointer(2));
  }

  @Test
  void anAnswerThatAnotherHostHasJustGivenIsNotRepeated() {
    lan.hear(Lan.query(BROWSE));
    lan.hear(Lan.response(pointer(1)));
    lan.pass(1000);
    assertThat(lan.answers()).containsExactly(pointer(2));
  }

  @Test
  void aRecordIsMulticastOnceASecondAtMost() {
    for (int i = 0; i < 300; i++) {
      lan.hear(Lan.query(new Question(ROOM, Type.TXT)));
      lan.pass(10);
    }
    assertThat(lan.multicasts).hasSize(3);
  }

  @Test
  void aProbeIsAnsweredEvenJustAfterAnotherAnswer() {
    lan.hear(Lan.query(new Question(HOST, Type.A)));
    lan.hear(Lan.probe(Entry.address(HOST, ip("192.0.2.99"))));
    lan.pass(1000);
    assertThat(lan.multicasts).hasSize(2);
    assertThat(lan.multicasts.get(1).time() - lan.multicasts.get(0).time()).isBetween(250L, 300L);
  }

  @Test
  void aUnicastIsGivenOnRequestUnlessTheLinkHasNotHeardTheRecordLately() {
    byte[] query = Lan.query(new Question(ROOM, Type.SRV, true));
    lan.hear(query);
    assertThat(lan.unicasts).hasSize(1);
    assertThat(lan.multicasts).isEmpty();
    lan.pass(30_000);
    lan.hear(query);
    assertThat(lan.unicasts).hasSize(1);
    assertThat(lan.multicasts).hasSize(1);
  }

  @Test
  void aQuerySentToOurAddressIsAnsweredToTheAskerAlone() {
    lan.pass(100_000);
    lan.hear(Lan.query(new Question(ROOM, Type.SRV)), Lan.NEIGHBOUR, true);
    assertThat(lan.unicasts).hasSize(1);
    assertThat(lan.multicasts).isEmpty();
  }

  @Test
  void aPlainResolverGetsAPlainAnswer() {
    Message query = Message.newQuery(org.xbill.DNS.Record.newRecord(ROOM, Type.SRV, DClass.IN));
    lan.hear(query.toWire(), RESOLVER, false);
    Message reply = lan.unicasts.get(0).message();
    assertThat(reply.getHeader().getID()).isEqualTo(query.getHeader().getID());
    assertThat(reply.getQuestion()).isEqualTo(query.getQuestion());
    assertThat(reply.getSection(Section.ANSWER))
        .containsExactly(new SRVRecord(ROOM, DClass.IN, 10, 0, 0, 8631, HOST))
        .allMatch(each -> each.getTTL() == 10);
    assertThat(reply.findRRset(HOST, Type.A, Section.ADDITIONAL)).isTrue();
    assertThat(lan.multicasts).isEmpty();
  }

  @Test
  void aPlainResolverGetsOnePacketThatSaysItIsCutAndOnlySoManyASecond() {
    server.publish(many(100));
    lan.settle();
    for (int i = 0; i < 150; i++) {
      lan.hear(Lan.query(BROWSE), RESOLVER, false);
    }
    assertThat(lan.unicasts)
        .hasSize(100)
        .allMatch(sent -> sent.packet().truncated() && sent.bytes().length <= 1472);
  }

  @Test
  void aLongAnswerIsSplitOverFramesEachServiceWithItsDetails() {
    server.publish(many(50));
    assertThat(lan.browse("_ipp._tcp")).hasSize(50);
    for (Sent sent : lan.multicasts) {
      assertThat(sent.bytes().length).isLessThanOrEqualTo(1472);
      assertThat(sent.packet().truncated()).isFalse();
      assertThat(sent.packet().additional())
          .filteredOn(entry -> entry.type() == Type.TXT)
          .extracting(Entry::name)
          .isEqualTo(sent.packet().answers().stream().map(Entry::target).toList());
    }
  }

  @Test
  void sendersFromAnotherNetworkAreNeitherAnsweredNorBelieved() {
    for (int port : new int[] {5353, 40000}) {
      InetSocketAddress far = new InetSocketAddress(ip("198.51.100.7"), port);
      lan.hear(Lan.query(BROWSE), far, true);
      lan.hear(Lan.response(Entry.address(HOST, ip("198.51.100.7"))), far, false);
    }
    lan.hear(Lan.response(Entry.address(HOST, ip("192.0.2.99"))), RESOLVER, false);
    lan.pass(5000);
    assertThat(lan.multicasts).isEmpty();
    assertThat(lan.unicasts).isEmpty();
  }

  @Test
  void cutPacketsPointerLoopsAndOtherOperationsAreIgnored() {
    byte[] query = Lan.query(BROWSE, pointer(1));
    for (int length = 0; length < query.length; length++) {
      lan.hear(Arrays.copyOf(query, length));
    }
    lan.hear(new byte[] {0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, (byte) 0xC0, 12, 0, 12, 0, 1});
    query[2] = 5 << 3;
    lan.hear(query);
    lan.pass(1000);
    assertThat(lan.multicasts).isEmpty();
  }

  @Property(seed = "6762", tries = 40)
  void damagedPacketsNeverStopTheAnswers(@ForAll long seed) {
    Lan network = new Lan();
    network.server("host", "192.0.2.1").publish(many(2));
    Survey survey = new Survey(() -> network.now);
    Link link = Lan.link("192.0.2.3");
    network.join(survey, link);
    network.pass(3000);
    List<byte[]> samples = network.multicasts.stream().map(Sent::bytes).toList();
    SplittableRandom random = new SplittableRandom(seed);
    for (int i = 0; i < 100; i++) {
      byte[] packet = samples.get(random.nextInt(samples.size())).clone();
      for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
        packet[random.nextInt(packet.length)] = (byte) random.nextInt(256);
      }
      network.hear(packet, random.nextInt(4) == 0 ? RESOLVER : Lan.NEIGHBOUR, false);
      network.pass(random.nextInt(50));
    }
    survey.leave(link);
    assertThat(survey.found()).allMatch(found -> found.uri().getAuthority() != null);
    assertThat(network.browse("_ipp._tcp")).hasSize(2);
  }

  private static Entry pointer(int room) {
    return Entry.pointer(IPP, instance("Room " + room));
  }
}
