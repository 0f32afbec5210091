package dev.platen.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.platen.http.Handler;
import dev.platen.http.HttpPort;
import dev.platen.testing.ApiClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PortsTest {
  private static final Handler NO_CONTENT = (request, response) -> response.status(204).send();

  @BeforeEach
  void needsIpv6() throws IOException {
    assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null);
  }

  @Test
  void localhostIsBothLoopbackAddresses() {
    try (Ports ports = Ports.open(List.of("localhost"), 0, PortsTest::open)) {
      for (String host : List.of("127.0.0.1", "[::1]")) {
        URI address = URI.create("http://" + host + ":" + ports.local().getPort());
        assertThat(new ApiClient(address, null).get("/").status()).isEqualTo(204);
      }
    }
  }

  @Test
  void aPortThatIsTakenOnOneOfThemIsTaken() throws IOException {
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getAllByName("::1")[0])) {
      assertThatThrownBy(
              () -> Ports.open(List.of("localhost"), other.getLocalPort(), PortsTest::open))
          .isInstanceOf(SetupException.class)
          .hasMessageContaining("port " + other.getLocalPort());
    }
  }

  private static Ports.Listening open(InetSocketAddress address) throws IOException {
    HttpPort port = HttpPort.open(address, NO_CONTENT);
    return new Ports.Listening(port.port(), port::close);
  }
}
