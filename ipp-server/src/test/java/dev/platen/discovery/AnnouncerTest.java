package dev.platen.discovery;

import static dev.platen.discovery.Queues.ip;
import static dev.platen.discovery.Queues.listed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.TestSpool;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real sockets and a real site, on loopback alone. */
class AnnouncerTest {
  private static final List<InetAddress> LOOPBACK = List.of(ip("127.0.0.1"));

  /** Other builds on this machine share the loopback. */
  private final String title = "Hall " + UUID.randomUUID();

  @Test
  void followsTheSiteAndSharesThePortWithABrowser(@TempDir Path folder) {
    try (TestSpool spool = new TestSpool(folder)) {
      spool.queue("hall", listed(title, "Before"), "p");
      try (Announcer announcer = Announcer.start(new Node(LOOPBACK, 8631, 0, false), spool.site)) {
        Found hall = awaitLocation("Before");
        assertThat(hall.uri()).hasToString("ipp://127.0.0.1:8631/ipp/print/hall");
        assertThat(hall.host()).isEqualTo(announcer.hostName());
        assertThat(hall.addresses()).isEqualTo(LOOPBACK);

        spool.queue("hall", listed(title, "After"), "p");
        assertThat(awaitLocation("After").uuid()).isEqualTo(hall.uuid());
      }
    }
  }

  private Found awaitLocation(String location) {
    return TestSpool.soon()
        .until(
            () ->
                Browser.printers(Duration.ofMillis(600), LOOPBACK).stream()
                    .filter(each -> each.name().equals(title) && each.location().equals(location))
                    .filter(each -> !each.addresses().isEmpty())
                    .findFirst(),
            Optional::isPresent)
        .orElseThrow();
  }
}
