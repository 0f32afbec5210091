package dev.platen.lpd;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.tcp.Limits;
import dev.platen.tcp.PortFixture;
import dev.platen.tcp.Sender;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** An LPD port on a real spool, and a client that takes one step of the protocol at a time. */
abstract class LpdFixture extends PortFixture {
  static final String ALICES_ESSAY =
      "Hdesk\nPalice\nJEssay\nldfA001desk\nUdfA001desk\nNessay.txt\n";

  LpdPort lpd;

  @BeforeEach
  void openPort() throws IOException {
    lpd = new LpdPort(ANY_PORT, server.site, server.spool, server.meters, PATIENT);
  }

  @AfterEach
  void closePort() {
    lpd.close();
  }

  void reopenWith(Limits limits) throws IOException {
    lpd.close();
    lpd = new LpdPort(ANY_PORT, server.site, server.spool, server.meters, limits);
  }

  Client connect() throws IOException {
    return new Client(lpd.port());
  }

  /** A client whose "receive job" has been acknowledged. */
  Client sendingTo(String queue) throws IOException {
    return connect().say("\2" + queue + "\n").accepted();
  }

  String ask(String command) throws IOException {
    try (Client client = connect()) {
      return client.send(command + "\n").rest();
    }
  }

  static final class Client extends Sender {
    Client(int port) throws IOException {
      super(port);
    }

    Client say(String octets) throws IOException {
      send(octets);
      return this;
    }

    Client control(String content) throws IOException {
      return control("cfA001desk", content);
    }

    Client control(String name, String content) throws IOException {
      return say("\2" + content.length() + " " + name + "\n").accepted().say(content + "\0");
    }

    Client data(String content) throws IOException {
      return data("dfA001desk", content);
    }

    Client data(String name, String content) throws IOException {
      return announce(content.length(), name).accepted().say(content + "\0");
    }

    Client announce(Object size, String name) throws IOException {
      return say("\3" + size + " " + name + "\n");
    }

    Client accepted() throws IOException {
      int answer = read();
      assertThat(answer).as(answer > 0 ? rest() : "the acknowledgement").isZero();
      return this;
    }

    void refused(String because) throws IOException {
      assertThat(read()).isEqualTo(1);
      assertThat(rest()).contains(because).endsWith("\n");
    }
  }
}
