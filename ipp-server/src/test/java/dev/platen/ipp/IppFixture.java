package dev.platen.ipp;

import com.hp.jipp.model.Operation;
import dev.platen.auth.Logins;
import dev.platen.http.HttpPort;
import dev.platen.ipp.wire.Patience;
import dev.platen.spool.events.Subscriptions;
import dev.platen.spool.site.ApiTokens;
import dev.platen.spool.site.PersonalAddresses;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.testing.FakePrinters;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import dev.platen.testing.IppConnection.Answer;
import dev.platen.testing.TestSpool;
import dev.platen.tls.Certificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** IPP on a real port, in front of the priced queue hall. Restricted alice has 5.00. */
abstract class IppFixture {
  static final String HALL = "/ipp/print/hall";

  static final String ADMIN_TOKEN = "the-administrators-token";

  TestSpool test;
  Queue hall;
  FakePrinters.Fake printer;
  HttpPort port;
  Path tlsFolder;
  PersonalAddresses addresses;
  private Subscriptions subscriptions;
  private Certificates certificates;

  Patience patience() {
    return Patience.DEFAULT;
  }

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    test = new TestSpool(folder);
    hall = test.queue("hall", QueueSettings.priced(TestSpool.TARIFF), "hall-1");
    printer = test.printers.named("hall-1");
    test.restrictedUser("alice", "5.00");
    subscriptions = new Subscriptions(test.database, test.site, test.spool);
    addresses = new PersonalAddresses(test.database);
    ApiTokens tokens = new ApiTokens(test.database);
    tokens.setAdministrator(ADMIN_TOKEN).block();
    IppEndpoint endpoint =
        new IppEndpoint(
            test.site,
            test.spool,
            new Operations(test.site, test.spool, subscriptions, false),
            new Identities(new Logins(test.site, tokens), addresses),
            patience());
    tlsFolder = folder.resolve("tls");
    certificates = Certificates.selfMade(tlsFolder, List.of("localhost"));
    port =
        HttpPort.open(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), endpoint, certificates);
  }

  @AfterEach
  void stop() {
    port.close();
    certificates.close();
    subscriptions.close();
    test.close();
  }

  Answer ask(Ipp request) {
    return IppConnection.ask(port.port(), request);
  }

  IppConnection connect() {
    return new IppConnection(port.port());
  }

  static Ipp print(String user, byte[] document) {
    return Ipp.request(Operation.printJob, HALL).by(user).document(document);
  }

  static Ipp about(Operation operation, int job, String user) {
    return Ipp.request(operation, HALL).with("job-id", job).by(user);
  }
}
