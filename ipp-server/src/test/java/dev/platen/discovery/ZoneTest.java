package dev.platen.discovery;

import static dev.platen.discovery.Queues.NODE;
import static dev.platen.discovery.Queues.listed;
import static dev.platen.discovery.Queues.login;
import static dev.platen.discovery.Queues.name;
import static dev.platen.discovery.Queues.queue;
import static dev.platen.discovery.Queues.titled;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Queue;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.Master;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

class ZoneTest {
  private static final String TITLE = "$Dr. \"Müller\" (2); @a\\b";
  private static final String NOTE = "Say \"hi\"; 図書館 \\ (x)";
  private static final List<Queue> QUEUES =
      List.of(
          queue(1, "büro", listed(TITLE, NOTE)),
          queue(2, "staff", login(Access.Login.PASSWORD)),
          queue(3, "windows", login(Access.Login.ADDRESS)));

  @Test
  void bindLoadsItAndReadsBackTheSameNamesAndText(@TempDir Path folder) throws Exception {
    Path zone = folder.resolve("zone");
    Path dump = folder.resolve("dump");
    Files.writeString(
        zone,
        "$TTL 60\n@ SOA ns admin 1 3600 600 86400 60\n@ NS ns\nns A 192.0.2.53\nprint A 192.0.2.1\n"
            + Zone.of(QUEUES, NODE, "example.edu", "print"));
    String checker = Needs.program("named-checkzone");
    Process check =
        new ProcessBuilder(
                checker,
                "-i",
                "local",
                "-k",
                "fail",
                "-o",
                dump.toString(),
                "example.edu",
                zone.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(check.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("zone example.edu/IN: loaded serial 1", "OK");

    Name domain = name("example.edu");
    Name office = Names.under(Protocol.IPPS.type(domain), TITLE);
    List<Entry> loaded = read(dump);
    assertThat(loaded)
        .hasSize(4 + 2 + 3 + 2 * 13)
        .contains(
            Entry.pointer(name("b._dns-sd._udp.example.edu"), domain),
            Entry.pointer(name("lb._dns-sd._udp.example.edu"), domain),
            Entry.pointer(name("_universal._sub._ipps._tcp.example.edu"), office),
            Entry.pointer(name("_print._sub._ipps._tcp.example.edu"), office),
            Entry.service(office, 8631, name("print.example.edu")));
    assertThat(loaded)
        .filteredOn(entry -> entry.name().equals(office) && entry.type() == Type.TXT)
        .flatExtracting(Entry::strings)
        .contains("note=" + NOTE, "rp=ipp/print/büro", "adminurl=http://print.example.edu:8631/");
  }

  @Test
  void theTextOfAnOrdinaryQueueIsWithinWhatRfc6763Advises() {
    Queue queue = queue(1, "library-colour", listed("Library", "First floor"));
    List<Entry> entries =
        new Services(NODE, name("example.edu"), name("print.example.edu"), true)
            .of(new QueueProfile(queue), "Library");
    assertThat(entries).allMatch(entry -> entry.data().length <= 400);
  }

  @Test
  void takesNamesAsPeopleTypeThem() {
    assertThat(Zone.of(QUEUES, NODE, " bücher.example. ", "Print.example.edu."))
        .isEqualTo(Zone.of(QUEUES, NODE, "xn--bcher-kva.example", "Print.example.edu"));
  }

  @Test
  void theLongestDomainHoldsTheLongestInstanceName() {
    String domain = ("d".repeat(57) + ".").repeat(3) + "e";
    List<Queue> queues = List.of(titled(1, "a", "x".repeat(70)));
    assertThat(Zone.of(queues, NODE, domain, "p.example.edu")).contains("x".repeat(63));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Zone.of(queues, NODE, domain + "e", "p.example.edu"))
        .withMessageContaining("at most 175");
  }

  @ParameterizedTest
  @CsvSource({
    "'', print, cannot be the domain",
    "a..edu, print, cannot be the domain",
    "my school.edu, print, cannot be the domain",
    "school.local, print, multicast",
    "example.edu, '', cannot be the host",
    "example.edu, 192.0.2.1, not an address",
    "example.edu, 2001:db8::1, not an address",
    "example.edu, https://print.example.edu, or a URL",
    "example.edu, -print, cannot be the host"
  })
  void aBadNameIsRefusedWithItsCure(String domain, String host, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Zone.of(QUEUES, NODE, domain, host))
        .withMessageContaining(message)
        .withMessageContaining("example.edu");
  }

  private static List<Entry> read(Path file) throws IOException {
    List<Entry> entries = new ArrayList<>();
    try (Master master = new Master(file.toString())) {
      for (var next = master.nextRecord(); next != null; next = master.nextRecord()) {
        entries.add(Entry.read(new DNSInput(next.toWire(Section.ANSWER))).orElseThrow());
      }
    }
    return entries;
  }
}
