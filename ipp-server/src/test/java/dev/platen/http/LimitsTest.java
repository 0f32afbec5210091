package dev.platen.http;

import static dev.platen.http.Client.GET;
import static dev.platen.http.Client.UPGRADE;
import static dev.platen.testing.TestSpool.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.platen.testing.LogLines;
import dev.platen.testing.Needs;
import dev.platen.tls.Certificates;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Each test shortens one limit and leaves the others out of reach, so only that one can pass it.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
  private static final Duration SHORT = Duration.ofMillis(200);
  private static final Duration LONG = Duration.ofHours(1);
  private static final Limits NONE = new Limits(LONG, LONG, LONG, LONG, LONG);
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final String HELD = GET.replace("/ ", "/held ");

  private final List<AutoCloseable> opened = new ArrayList<>();
  private final LogLines log = new LogLines();
  private final Sinks.Empty<Void> release = Sinks.empty();
  private final AtomicInteger begun = new AtomicInteger();
  private final AtomicInteger ended = new AtomicInteger();
  private Path folder;
  private HttpPort port;

  @BeforeEach
  void keep(@TempDir Path folder) {
    this.folder = folder;
  }

  @AfterEach
  void close() throws Exception {
    release.tryEmitEmpty();
    for (int i = opened.size() - 1; i >= 0; i--) {
      opened.get(i).close();
    }
    log.close();
    assertThat(log.warnings).hasSizeLessThan(2).allMatch(line -> line.startsWith("Closing conn"));
  }

  @Test
  void anIdleConnectionIsClosedBeforeItsFirstRequestAndAfterItsLast() throws Exception {
    open(new Limits(Duration.ofSeconds(1), LONG, LONG, LONG, LONG));
    Client waiting = client().send(HELD);
    Client secure = client().startTls(folder.resolve("certificate.pem"), "TLSv1.3");

    assertThat(client().rest()).isEmpty();
    assertThat(secure.rest()).isEmpty();
    release.tryEmitEmpty();
    assertThat(waiting.rest()).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET / HTTP/1.1\r\nX: ",
        GET + "GET / HTTP/1.1\r\nX: ",
        "\026\003\001\077\000",
        UPGRADE
      })
  void headersAndHandshakesThatTrickleMeetTheirDeadline(String start) throws IOException {
    open(new Limits(LONG, SHORT, LONG, LONG, LONG));
    Client client = client().send(start);
    if (start.equals(UPGRADE)) {
      client.reply();
      client.send("\026\003\001\077\000");
    }

    assertIsCutWhileTrickling(client);
  }

  @Test
  void aBodyThatStopsIsGivenUp() throws IOException {
    open(new Limits(LONG, LONG, SHORT, LONG, LONG));

    assertThat(client().send(upload("/read", "")).rest()).isEmpty();
    soon().until(() -> ended.get() == 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Connection: close\r\n"})
  void theBodyOfAnAnsweredRequestCannotGoOnForEver(String header) throws IOException {
    open(new Limits(LONG, LONG, LONG, LONG, SHORT));
    Client client = client().send(upload("/", header));

    assertThat(client.reply()).startsWith("HTTP/1.1 200");
    assertIsCutWhileTrickling(client);
  }

  @Test
  void aClientThatNeverTakesItsReplyIsCut() throws IOException {
    open(new Limits(LONG, LONG, LONG, SHORT, LONG));

    client().send(GET.replace("/ ", "/endless "));

    soon().until(() -> ended.get() == 1);
  }

  @Test
  void aShortPipelineIsAnsweredAndStaysOpen() throws IOException {
    open(NONE);
    Client client = client().send(HELD + GET.repeat(Limits.PIPELINED - 2));
    release.tryEmitEmpty();

    for (int n = 1; n < Limits.PIPELINED; n++) {
      assertThat(client.reply()).startsWith("HTTP/1.1 200").doesNotContain("close");
    }
    assertThat(client.send(GET).reply()).startsWith("HTTP/1.1 200");
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 1000})
  void aLongPipelineIsAnsweredUpToTheLimitAndClosed(int requests) throws IOException {
    open(NONE);
    // Short enough that more than the limit come in the first read; reading pauses after that.
    Client client = client().send(HELD + GET.replace(" localhost", "a").repeat(requests));
    soon().until(() -> begun.get() == 1);
    release.tryEmitEmpty();

    assertThat(client.rest().split("HTTP/1.1 200", -1)).hasSize(Limits.PIPELINED + 1);
  }

  @Test
  void aPipelineThatEndsWithCloseIsAnsweredInFull() throws IOException {
    open(NONE);
    Client client = client().send(HELD + GET + GET.replace("Host", "Connection: close\r\nHost"));
    soon().until(() -> begun.get() == 1);
    release.tryEmitEmpty();

    assertThat(client.rest().split("HTTP/1.1 200", -1)).hasSize(4);
  }

  @Test
  void overlongHeadersAreRefused() throws IOException {
    open(NONE);
    String padding = "x".repeat(Limits.HEADER_BYTES);

    assertThat(client().send("GET / HTTP/1.1\r\nX: " + padding).reply()).contains(" 431 ");
    assertThat(client().send("GET /" + padding).reply()).contains(" 414 ");
  }

  @Test
  void anAddressAtItsCapLosesItsOldestIdleConnectionAndNeverABusyOne() throws IOException {
    open(NONE, new Admission(100, 2));
    Client busy = holding(LOOPBACK);
    Client idle = client();
    idle.send(GET).reply();

    Client third = holding(LOOPBACK);

    assertThat(idle.rest()).isEmpty();
    assertThat(client().rest()).isEmpty();
    release.tryEmitEmpty();
    assertThat(List.of(busy.reply(), third.reply())).allMatch(reply -> reply.contains(" 200 "));
    assertThat(log.warnings).hasSize(1);
  }

  @Test
  void anAddressThatFillsTheServerKeepsNoOtherOut() throws IOException {
    Needs.that(System.getProperty("os.name").equals("Linux"), "127.0.0.2 needs Linux");
    open(NONE, new Admission(3, 3));
    InetAddress greedy = NetUtil.createInetAddressFromIpAddressString("127.0.0.2");
    holding(greedy);
    holding(greedy);
    Client newest = holding(greedy);

    assertThat(client().send(GET).reply()).startsWith("HTTP/1.1 200");
    assertThat(newest.rest()).isEmpty();
  }

  @Test
  void closedConnectionsFreeTheirPlaces() throws IOException {
    open(NONE, new Admission(10, 10));

    for (int n = 0; n < 50; n++) {
      assertThat(client().send("GET / HTTP/1.0\r\n\r\n").rest()).contains(" 200 ");
    }
    assertThat(log.warnings).isEmpty();
  }

  @Test
  void aPortThatCannotOpenSaysWhy() throws IOException {
    open(NONE);
    InetAddress foreign = NetUtil.createInetAddressFromIpAddressString("203.0.113.77");
    Needs.that(NetworkInterface.getByInetAddress(foreign) == null, "the address is ours");

    assertThatIOException()
        .isThrownBy(() -> HttpPort.open(new InetSocketAddress(LOOPBACK, port.port()), this::answer))
        .withMessageContaining("it is taken");
    assertThatIOException()
        .isThrownBy(() -> HttpPort.open(new InetSocketAddress(foreign, 0), this::answer))
        .withMessageContaining("not an address of this machine");
  }

  private static void assertIsCutWhileTrickling(Client client) {
    assertThatExceptionOfType(SocketException.class)
        .isThrownBy(
            () -> {
              for (int n = 0; n < 1000; n++) {
                client.send("x");
                Thread.sleep(20);
              }
            });
  }

  private Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    begun.incrementAndGet();
    Mono<Void> work =
        switch (request.uri()) {
          case "/held" -> release.asMono();
          case "/read" -> request.receive().then();
          case "/endless" -> response.sendString(Flux.just("x".repeat(1 << 16)).repeat()).then();
          default -> Mono.empty();
        };
    return work.doFinally(signal -> ended.incrementAndGet());
  }

  private static String upload(String path, String header) {
    return "POST " + path + " HTTP/1.1\r\nHost: a\r\n" + header + "Content-Length: 9999\r\n\r\nx";
  }

  private void open(Limits limits) throws IOException {
    open(limits, new Admission(100, 100));
  }

  private void open(Limits limits, Admission admission) throws IOException {
    Tls tls = new Tls(kept(Certificates.selfMade(folder, List.of())));
    InetSocketAddress any = new InetSocketAddress(LOOPBACK, 0);
    port = kept(new HttpPort(any, this::answer, tls, limits, admission));
  }

  private Client holding(InetAddress from) throws IOException {
    int before = begun.get();
    Client client = kept(new Client(port, from)).send(HELD);
    soon().until(() -> begun.get() > before);
    return client;
  }

  private Client client() throws IOException {
    return kept(new Client(port));
  }

  private <T extends AutoCloseable> T kept(T part) {
    opened.add(part);
    return part;
  }
}
