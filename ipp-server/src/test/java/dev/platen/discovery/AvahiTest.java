package dev.platen.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.Avahi;
import dev.platen.testing.Namespace;
import dev.platen.testing.Namespace.Program;
import dev.platen.testing.Needs;
import dev.platen.testing.NetworkPair;
import dev.platen.testing.TestSpool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a real Avahi, across a pair of network namespaces. */
class AvahiTest {
  private static final String ODD = "Dr. Müller's 図書館";

  @TempDir Path folder;

  @Test
  void avahiResolvesFiftyQueuesAndSeesUpdatesWithdrawalsAndRenames() {
    String ippfind = Needs.program("ippfind");
    try (NetworkPair pair = new NetworkPair(folder)) {
      Program platen = announcer(pair.server, NetworkPair.SERVER_ADDRESS);
      platen.tell("many|49");
      platen.tell("set|50|büro|" + ODD + "|Upstairs");
      Avahi avahi = new Avahi(pair.client);
      TestSpool.soon().until(() -> avahi.names("_ipp._tcp").size() == 50);
      for (String type : List.of("_ipp._tcp", "_ipps._tcp")) {
        for (String subtype : List.of("_universal", "_print")) {
          assertThat(
                  TestSpool.soon()
                      .until(
                          () -> avahi.resolve(subtype + "._sub." + type), all -> all.size() == 50))
              .allMatch(each -> each.address().equals(NetworkPair.SERVER_ADDRESS))
              .allMatch(each -> each.port() == 8631 && each.txt().contains("Duplex=T"))
              .extracting(Avahi.Service::name)
              .contains("Room 49", ODD);
        }
      }
      assertThat(avahi.address(Announcer.preferredHostName()))
          .isEqualTo(NetworkPair.SERVER_ADDRESS);
      String base = "ipp://" + Announcer.preferredHostName() + ":8631/ipp/print/";
      // Without -T, ippfind ends once it has resolved all that it has heard of.
      TestSpool.soon()
          .untilAsserted(
              () ->
                  assertThat(pair.client.run(ippfind, "_ipp._tcp,_print").lines())
                      .hasSize(50)
                      .contains(base + "q1", base + "b%C3%BCro"));

      Program rival = avahi.publish("Taken", "_printer._tcp", 515, "rp=lp", "Color=F");
      platen.tell("set|1|q1|Room 1|Moved");
      platen.tell("remove|2");
      platen.tell("set|51|taken|Taken|");
      platen.await("so queue taken is announced as \"Taken (2)\"");
      TestSpool.soon()
          .untilAsserted(
              () ->
                  assertThat(avahi.resolve("_ipp._tcp"))
                      .anyMatch(each -> each.txt().contains("note=Moved"))
                      .extracting(Avahi.Service::name)
                      .containsOnlyOnce("Room 1", "Taken (2)")
                      .doesNotContain("Taken"));
      assertThat(avahi.names("_ipp._tcp")).doesNotContain("Room 2");
      assertThat(rival.output()).doesNotContain("collision");
      assertThat(avahi.publish("Room 3", "_ipp._tcp", 631).output()).contains("'Room 3 #2'");

      platen.tell("browse");
      platen.await("found Taken at lpd://192.0.2.2:515/lp false");
      platen.tell("stop");
      assertThat(platen.status()).isZero();
      TestSpool.soon().until(() -> avahi.names("_universal._sub._ipps._tcp").isEmpty());
      assertThat(platen.output()).doesNotContain("ERROR");
    }
  }

  @Test
  void livesBesideTheMachinesAvahiAndFollowsANewInterfaceOverIpv6() {
    Needs.that(Files.exists(Path.of("/proc/sys/net/ipv6")), "this kernel has no IPv6");
    try (NetworkPair pair = new NetworkPair(folder)) {
      pair.unplug();
      Avahi beside = new Avahi(pair.server, "use-ipv6=no");
      Program platen = announcer(pair.server, "::");
      platen.tell("many|1");
      platen.await("No queue is announced");
      pair.plugIn();
      Avahi across = new Avahi(pair.client, "host-name=client", "use-ipv4=no");
      for (Avahi avahi : List.of(across, beside)) {
        TestSpool.soon().until(() -> !avahi.names("_ipp._tcp").isEmpty());
        assertThat(avahi.resolve("_ipp._tcp"))
            .extracting(Avahi.Service::host)
            .containsExactly(Announcer.preferredHostName());
      }
      assertThat(beside.log()).doesNotContainIgnoringCase("conflict");
      assertThat(platen.output()).doesNotContain("does not work", "has the host name", "ERROR");
    }
  }

  @Test
  void listeningOnLoopbackItAnswersThereAndNotOnTheCable() {
    try (NetworkPair pair = new NetworkPair(folder)) {
      Program platen = announcer(pair.server, "127.0.0.1");
      platen.tell("many|1");
      Avahi avahi = new Avahi(pair.client);
      TestSpool.soon()
          .pollInterval(Duration.ofMillis(2100))
          .until(
              () -> {
                platen.tell("browse");
                return platen.output().contains("found Room 1 at ipp://127.0.0.1:8631/");
              });
      platen.tell("ask|127.0.0.1");
      platen.await("told 127.0.0.1");
      assertThat(avahi.names("_ipp._tcp")).isEmpty();
    }
  }

  private static Program announcer(Namespace namespace, String address) {
    return namespace.start(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-cp",
        System.getProperty("java.class.path"),
        Announcing.class.getName(),
        address);
  }
}
