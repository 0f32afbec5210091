package dev.platen.discovery;

import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.many;
import static dev.platen.discovery.Queues.name;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.xbill.DNS.Name;

class SurveyTest {
  private static final Name RAW = name("_pdl-datastream._tcp.local");
  private static final Name LASER = Names.under(RAW, "Laser");
  private static final Name HOST = name("NPI_1.local");

  private final Lan lan = new Lan();
  private final Link link = Lan.link("192.0.2.3");
  private final Survey survey = new Survey(() -> lan.now);

  @Test
  void findsEveryServiceOfALargeServerByAskingForWhatWasLeftOut() {
    lan.server("host", "192.0.2.1").publish(many(100));
    lan.settle();
    lan.join(survey, link);
    lan.pass(3000);
    assertThat(found()).hasSize(300).allMatch(each -> !each.resource().isEmpty());
    assertThat(found().get(0))
        .isEqualTo(
            new Found(
                "Room 1",
                Protocol.IPP,
                "host.local",
                List.of(ip("192.0.2.1")),
                8631,
                "ipp/print/q1",
                "Platen Queue",
                "",
                List.of("application/pdf", "image/pwg-raster", "image/urf", "image/jpeg"),
                true,
                true,
                new UUID(7, 1),
                false));
    assertThat(found().subList(0, 3))
        .extracting(each -> each.uri().toString())
        .containsExactly(
            "ipp://192.0.2.1:8631/ipp/print/q1",
            "ipps://192.0.2.1:8631/ipp/print/q1",
            "lpd://192.0.2.1:8515/q1");
    assertThat(lan.answers()).filteredOn(entry -> !entry.unique()).doesNotHaveDuplicates();
  }

  @Test
  void whatAPrinterSaysIsMadeSafeAndTyped() {
    lan.join(survey, link);
    lan.hear(
        Lan.response(
            Entry.address(HOST, ip("2001:db8::9")),
            Entry.address(HOST, ip("192.0.2.9")),
            Entry.text(
                LASER,
                List.of("NOTE=Up\033[2Jstairs", "note=2nd", "product=(LJ 4)", "Color=U", "UUID=7")),
            Entry.service(LASER, 9100, HOST),
            Entry.pointer(RAW, LASER)));
    Found laser = found().get(0);
    assertThat(laser.location()).isEqualTo("Up [2Jstairs");
    assertThat(laser.makeAndModel()).isEqualTo("LJ 4");
    assertThat(laser.color()).isNull();
    assertThat(laser.uuid()).isNull();
    assertThat(laser.addresses()).containsExactly(ip("192.0.2.9"), ip("2001:db8::9"));
    assertThat(laser.uri()).hasToString("socket://192.0.2.9:9100");
  }

  @Test
  void placeholdersFalseHostNamesAndPrintersThatLeftAreNotListed() {
    lan.join(survey, link);
    offer("Placeholder", 0, HOST);
    offer("False", 9100, Names.under(Names.LOCAL, "a@b/c"));
    offer("Gone", 9100, HOST);
    offer("Good", 9100, HOST);
    lan.hear(Lan.response(Entry.pointer(RAW, Names.under(RAW, "Gone")).withTtl(0)));
    assertThat(found()).extracting(Found::name).containsExactly("Good");
  }

  @Test
  void anEndlessListIsCutOff() {
    lan.join(survey, link);
    for (int i = 0; i < Sightings.MOST_SERVICES + 10; i++) {
      offer("P" + i, 9100, HOST);
    }
    assertThat(found()).hasSize(Sightings.MOST_SERVICES);
  }

  private void offer(String label, int port, Name host) {
    Name name = Names.under(RAW, label);
    lan.hear(Lan.response(Entry.pointer(RAW, name), Entry.service(name, port, host)));
  }

  private List<Found> found() {
    survey.leave(link);
    return survey.found();
  }
}
