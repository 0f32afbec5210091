package dev.platen.discovery;

import static dev.platen.discovery.Queues.NODE;
import static dev.platen.discovery.Queues.PLAIN;
import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.listed;
import static dev.platen.discovery.Queues.login;
import static dev.platen.discovery.Queues.many;
import static dev.platen.discovery.Queues.name;
import static dev.platen.discovery.Queues.queue;
import static dev.platen.discovery.Queues.titled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Listing;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.Type;

/** What iOS, macOS and Android need to find in the records, checked in the packets that go out. */
class RecordsTest {
  private static final String[] BROWSED = {
    "_ipp._tcp",
    "_ipps._tcp",
    "_universal._sub._ipp._tcp",
    "_universal._sub._ipps._tcp",
    "_print._sub._ipp._tcp",
    "_print._sub._ipps._tcp",
    "_printer._tcp"
  };

  private final Lan lan = new Lan();
  private final Registrar server = lan.server("host", "192.0.2.1");

  @Test
  void aQueueIsFoundUnderBothSubtypesOfBothTypesAndAsLpd() {
    server.publish(List.of(titled(1, "hall", "Hall")));
    for (String type : BROWSED) {
      assertThat(lan.browse(type)).as(type).containsExactly("Hall");
    }
  }

  @Test
  void theTextHasEveryKeyThatAppleAndAndroidClientsRead() {
    server.publish(List.of(queue(1, "hall", listed("Hall", "Café, 2nd floor"))));
    lan.pass(5000);
    for (Protocol protocol : List.of(Protocol.IPP, Protocol.IPPS)) {
      assertThat(announced(protocol, Type.TXT).strings())
          .startsWith("txtvers=1")
          .containsExactlyInAnyOrder(
              "txtvers=1",
              "qtotal=1",
              "rp=ipp/print/hall",
              "ty=Platen Queue",
              "adminurl=http://host.local:8631/",
              "note=Café, 2nd floor",
              "pdl=application/pdf,image/pwg-raster,image/urf,image/jpeg",
              "kind=document",
              "UUID=00000000-0000-0007-0000-000000000001",
              "URF=V1.4,CP1,PQ3-4-5,W8,RS300-600,SRGB24,DM1",
              "Color=T",
              "Duplex=T",
              "TLS=1.2",
              "priority=0",
              "product=(Platen Queue)",
              "PaperMax=legal-A4",
              "usb_MFG=Platen",
              "usb_MDL=Queue",
              "usb_CMD=PDF,PWGRaster,URF,JPEG");
      assertThat(announced(protocol, Type.SRV).port()).isEqualTo(8631);
    }
    assertThat(announced(Protocol.LPD, Type.SRV).port()).isEqualTo(8515);
    assertThat(announced(Protocol.LPD, Type.TXT).strings()).contains("rp=hall", "priority=50");
  }

  @Test
  void theHostHasAnAddressRecordForAndroid() {
    server.publish(many(1));
    lan.pass(5000);
    assertThat(announced(Protocol.IPP, Type.SRV).target()).isEqualTo(name("host.local"));
    assertThat(lan.answers()).contains(Entry.address(name("host.local"), ip("192.0.2.1")));
  }

  @Test
  void aMonoSimplexQueueWithoutUrfSaysSoAndIsHiddenFromIos() {
    Queue queue = queue(1, "hall", able(List.of(DocumentFormat.PDF), PageSize.A4));
    server.publish(List.of(queue));
    assertThat(lan.browse("_universal._sub._ipp._tcp")).isEmpty();
    assertThat(lan.browse("_universal._sub._ipps._tcp")).isEmpty();
    assertThat(lan.browse("_print._sub._ipp._tcp")).containsExactly("hall");
    assertThat(text(queue))
        .contains("Color=F", "Duplex=F", "pdl=application/pdf")
        .noneMatch(each -> each.startsWith("URF"));
  }

  @Test
  void aPasswordQueueSaysSoAndOnlyHoldsItsNameUnderLpd() {
    server.publish(List.of(queue(1, "staff", login(Access.Login.PASSWORD))));
    lan.pass(5000);
    assertThat(announced(Protocol.IPPS, Type.TXT).strings()).contains("air=username,password");
    assertThat(announced(Protocol.LPD, Type.SRV).port()).isZero();
    assertThat(announced(Protocol.LPD, Type.TXT).strings()).containsExactly("");
  }

  @Test
  void theNodeDecidesTheLpdPortAndTheMopriaKey() {
    Node node = new Node(NODE.addresses(), 631, 0, true);
    List<Entry> entries =
        new Services(node, Names.LOCAL, name("host.local"), false)
            .of(new QueueProfile(queue(1, "hall", PLAIN)), "hall");
    assertThat(find(entries, Protocol.LPD, Type.SRV).port()).isZero();
    assertThat(find(entries, Protocol.IPP, Type.TXT).strings()).contains("mopria-certified=1.3");
  }

  @Test
  void hiddenQueuesAndThoseForPersonalAddressesAreNotAnnounced() {
    server.publish(
        List.of(
            queue(1, "hidden", PLAIN.with(new Listing("", "", false, false))),
            queue(2, "windows", login(Access.Login.ADDRESS))));
    lan.pass(5000);
    assertThat(lan.answers()).extracting(Entry::type).containsOnly(Type.A);
  }

  @ParameterizedTest
  @CsvSource({
    "na_index-4x6_4x6in, <legal-A4",
    "na_letter_8.5x11in, legal-A4",
    "na_legal_8.5x14in, legal-A4",
    "na_ledger_11x17in, tabloid-A3",
    "iso_a3_297x420mm, tabloid-A3",
    "iso_a2_420x594mm, isoC-A2",
    "iso_a0_841x1189mm, >isoC-A2"
  })
  void paperMaxFollowsTheLargestPaper(String media, String paperMax) {
    QueueSettings settings = able(List.of(), PageSize.named(media).orElseThrow());
    assertThat(text(queue(1, "q", settings))).contains("PaperMax=" + paperMax);
  }

  @Test
  void theLongestQueueNameStillHasItsWholePath() {
    String longest = "ü".repeat(63);
    assertThat(text(queue(1, longest, PLAIN))).contains("rp=ipp/print/" + longest);
  }

  @Test
  void dotsSpacesAndUtf8StayInOneLabel() {
    server.publish(List.of(titled(1, "a", "Dr. Müller's 図書館 \\ 2.OG")));
    assertThat(lan.browse("_ipp._tcp")).containsExactly("Dr. Müller's 図書館 \\ 2.OG");
  }

  @Test
  void aLongTitleIsCutBetweenCharacters() {
    server.publish(List.of(titled(1, "a", "x" + "図".repeat(30)), titled(2, "b", "🖨".repeat(20))));
    assertThat(lan.browse("_ipp._tcp"))
        .containsExactlyInAnyOrder("x" + "図".repeat(20), "🖨".repeat(15));
  }

  @Test
  void queuesWithOneTitleGetNamesOfTheirOwnAndTheOldestKeepsIt() {
    String tooLong = "y".repeat(70);
    server.publish(
        List.of(
            titled(3, "hall", ""),
            titled(2, "colour", "Hall"),
            titled(1, "mono", "Hall"),
            titled(4, "d", tooLong + "1"),
            titled(5, "e", tooLong + "2")));
    assertThat(lan.browse("_ipp._tcp"))
        .containsExactlyInAnyOrder(
            "Hall", "Hall (colour)", "hall (2)", "y".repeat(63), "y".repeat(59) + " (e)");
  }

  @ParameterizedTest
  @CsvSource({"Library.example.edu, library-platen", "Zoë's Mac_, zo-s-mac-platen", "'', platen"})
  void theHostNameIsNeverTheMachinesOwn(String machine, String label) {
    assertThat(HostLabel.of(machine)).isEqualTo(label);
  }

  private Entry announced(Protocol protocol, int type) {
    return find(lan.answers(), protocol, type);
  }

  private static Entry find(List<Entry> entries, Protocol protocol, int type) {
    return entries.stream()
        .filter(each -> each.type() == type && each.name().subdomain(protocol.type(Names.LOCAL)))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> text(Queue queue) {
    return TxtKeys.ipp(new QueueProfile(queue), "http://host.local/", false).strings();
  }

  private static QueueSettings able(List<DocumentFormat> formats, PageSize media) {
    return PLAIN.with(
        new Capabilities(
            formats, false, false, List.of(media), List.of(), List.of(), 0, null, List.of()));
  }
}
