package dev.platen.http;

import static dev.platen.http.Client.GET;
import static dev.platen.http.Client.UPGRADE;
import static dev.platen.testing.TestSpool.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.platen.testing.LogLines;
import dev.platen.tls.Certificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

class TlsTest {
  private static final InetSocketAddress ANY =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

  private final List<String> seen = new CopyOnWriteArrayList<>();
  private final LogLines log = new LogLines();
  private Path certificate;
  private Certificates certificates;
  private HttpPort port;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    certificates = Certificates.selfMade(folder, List.of());
    certificate = folder.resolve("certificate.pem");
    port = HttpPort.open(ANY, this::describe, certificates);
  }

  @AfterEach
  void nothingWasLogged() {
    port.close();
    certificates.close();
    log.close();
    assertThat(log.warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void onePortServesPlainAndTls(String protocol) throws Exception {
    try (Client plain = new Client(port);
        Client secure = new Client(port).startTls(certificate, protocol)) {
      assertThat(plain.send(GET).reply()).endsWith("plain / 0");
      assertThat(secure.send(GET).reply()).endsWith("secure / 0");
      assertThat(secure.send(post("/", 3 << 20)).reply()).endsWith("secure / 3145728");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void aConnectionIsSecureFromItsUpgradeOn(String protocol) throws Exception {
    try (Client client = new Client(port)) {
      assertThat(client.send(GET).reply()).endsWith("plain / 0");
      assertThat(client.send(UPGRADE).reply()).startsWith("HTTP/1.1 101");
      assertThat(client.startTls(certificate, protocol).reply()).startsWith("HTTP/1.1 200");

      assertThat(client.send(post("/", 100_000)).reply()).endsWith("secure / 100000");
      assertThat(client.send(UPGRADE).reply()).startsWith("HTTP/1.1 200");
      assertThat(client.send(GET).reply()).endsWith("secure / 0");
    }
  }

  @Test
  void noPlaintextBehindAnUpgradeBecomesPartOfASecureRequest() throws Exception {
    String early = "GET /early HTTP/1.1\r\nHost: localhost\r\n\r\n";
    for (int cut = 1; cut <= early.length(); cut++) {
      try (Client client = new Client(port)) {
        client.send(UPGRADE + early.substring(0, cut)).reply();
        client.startTls(certificate, "TLSv1.3").reply();
        assertThat(client.send(GET).reply()).as("cut at %d", cut).endsWith("secure / 0");
      } catch (IOException closed) {
        assertThat(closed).isNotInstanceOf(SocketTimeoutException.class);
      }
    }
    assertThat(seen).doesNotContain("/early");
  }

  @Test
  void plaintextInPlaceOfTheHandshakeEndsTheConnection() throws IOException {
    try (Client client = new Client(port)) {
      client.send(UPGRADE).reply();

      assertThat(client.send(GET).rest()).doesNotContain("HTTP");
      assertThat(seen).isEmpty();
    }
  }

  @Test
  void anUpgradeBehindAnUnansweredRequestIsDeclined() throws IOException {
    try (Client client = new Client(port)) {
      client.send(GET.replace("/ ", "/slow ") + UPGRADE);

      assertThat(client.reply()).endsWith("plain /slow 0");
      assertThat(client.reply()).startsWith("HTTP/1.1 200");
      assertThat(client.send(GET).reply()).endsWith("plain / 0");
    }
  }

  @Test
  void aPortWithoutCertificatesRefusesTlsAndDeclinesAnUpgrade() throws IOException {
    try (HttpPort plain = HttpPort.open(ANY, this::describe);
        Client direct = new Client(plain);
        Client upgrading = new Client(plain)) {
      assertThatIOException().isThrownBy(() -> direct.startTls(certificate, "TLSv1.3"));
      assertThat(upgrading.send(UPGRADE).reply()).startsWith("HTTP/1.1 200");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\026\003\001\000\005hello",
        "\026 is not TLS at all",
        "\000\001\002 nor is this HTTP\r\n\r\n",
        "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n",
        "GET / HTTP/1.1\r\nHost: a:b\r\n\r\n",
        "POST / HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n"
      })
  void garbageIsTurnedAwayQuietly(String garbage) throws IOException {
    try (Client client = new Client(port)) {
      assertThat(client.send(garbage).rest()).doesNotContain(" 200 ");
    }
  }

  @Test
  void anUploadThatBreaksOffIsNotLogged() throws Exception {
    try (Client client = new Client(port).startTls(certificate, "TLSv1.3")) {
      client.send(post("/", 1000).substring(0, 500));
      soon().until(() -> !seen.isEmpty());
    }
  }

  @Test
  void aClientThatReadsOnlyAfterSendingStillGetsItsChallenge() throws Exception {
    for (String header : List.of("Accept: */*", "Connection: close", "Expect: 100-continue")) {
      String upload = post("/guarded", 16 << 20).replace("Host:", header + "\r\nHost:");
      try (Client plain = new Client(port);
          Client secure = new Client(port).startTls(certificate, "TLSv1.3")) {
        assertThat(plain.send(upload).reply()).startsWith("HTTP/1.1 426").contains("TLS/1.2");
        assertThat(secure.send(upload).reply()).startsWith("HTTP/1.1 401").contains("Basic realm");
      }
    }
  }

  private Mono<Void> describe(HttpServerRequest request, HttpServerResponse response) {
    seen.add(request.uri());
    boolean secure = HttpPort.secure(request);
    if (request.uri().equals("/guarded")) {
      return secure ? Challenges.password(response) : Challenges.upgrade(response);
    }
    Mono<String> answer =
        request
            .receive()
            .reduce(0, (sum, piece) -> sum + piece.readableBytes())
            .map(bytes -> (secure ? "secure " : "plain ") + request.uri() + " " + bytes)
            .delayElement(Duration.ofMillis(request.uri().equals("/slow") ? 50 : 0));
    return response.sendString(answer).then();
  }

  private static String post(String path, int bytes) {
    return "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%s"
        .formatted(path, bytes, "x".repeat(bytes));
  }
}
