package dev.platen.drivers.ipp;

import static dev.platen.drivers.Printing.device;
import static dev.platen.drivers.Printing.inspect;
import static dev.platen.drivers.Printing.large;
import static dev.platen.drivers.Printing.pdf;
import static dev.platen.drivers.Printing.send;
import static dev.platen.drivers.ipp.IppScript.answering;
import static dev.platen.drivers.ipp.IppScript.readHead;
import static dev.platen.drivers.ipp.IppScript.readRest;
import static dev.platen.drivers.ipp.IppScript.reply;
import static dev.platen.drivers.ipp.IppScript.say;
import static dev.platen.spool.pages.PrintOptions.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.model.Status;
import dev.platen.drivers.Drivers;
import dev.platen.drivers.FakePrinter;
import dev.platen.drivers.Printing;
import dev.platen.drivers.ipp.IppScript.Request;
import dev.platen.spool.connector.Connector;
import dev.platen.spool.connector.Outcome;
import dev.platen.spool.connector.Outcome.Delivered;
import dev.platen.spool.connector.Outcome.InDoubt;
import dev.platen.spool.connector.Outcome.NotTaken;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;

/** Certificates and their fingerprints come from OpenSSL. */
class IppsTest {
  private static final String OK = reply(Status.successfulOk);

  private record Identity(SSLContext context, String fingerprint) {
    Socket over(Socket plain, InputStream consumed) throws IOException {
      return context.getSocketFactory().createSocket(plain, consumed, true);
    }
  }

  @TempDir static Path folder;
  private static X509Certificate authority;
  private static Identity own;
  private static Identity other;
  private static Identity signed;
  private static Identity signedForAnotherHost;

  private final List<Request> requests = new CopyOnWriteArrayList<>();
  private final AtomicReference<String> pin = new AtomicReference<>();
  private volatile Identity shown = own;

  @AutoClose
  private final Drivers drivers =
      new Drivers(
          List.of(),
          (device, seen) -> Mono.just(pin.updateAndGet(old -> old == null ? seen : old)),
          List.of(authority));

  @AutoClose
  private final FakePrinter printer =
      new FakePrinter(encrypted(answering(requests, request -> OK)));

  IppsTest() throws IOException {}

  @BeforeAll
  static void makeCertificates() throws Exception {
    identity("ca", "");
    try (InputStream pem = Files.newInputStream(folder.resolve("ca.pem"))) {
      authority =
          (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(pem);
    }
    own = identity("own", "");
    other = identity("other", "");
    String byAuthority = "-CA ca.pem -CAkey ca.key -addext subjectAltName=";
    signed = identity("signed", byAuthority + "IP:127.0.0.1");
    signedForAnotherHost = identity("elsewhere", byAuthority + "DNS:elsewhere.example");
  }

  @Test
  void pinsTheFirstKeyAndSendsNothingToAnother() throws IOException {
    assertThat(print()).isEqualTo(new Delivered(NONE));
    assertThat(print()).isEqualTo(new Delivered(NONE));
    assertThat(pin).hasValue(own.fingerprint);

    shown = other;
    assertThatThrownBy(this::print)
        .isInstanceOf(PrinterAwayException.class)
        .hasMessageContainingAll(own.fingerprint, other.fingerprint, "fingerprint in its quirks");
    assertThatThrownBy(() -> inspect(connector(printer))).isInstanceOf(PrinterAwayException.class);
    assertThat(requests).hasSize(2);
  }

  @Test
  void aFingerprintInTheQuirksOutranksThePinAndTheAuthority() throws IOException {
    pin.set(other.fingerprint);
    assertThat(print("fingerprint=" + own.fingerprint)).isInstanceOf(Delivered.class);
    for (Identity impostor : List.of(other, signed)) {
      shown = impostor;
      assertThatThrownBy(() -> print("fingerprint=" + own.fingerprint))
          .isInstanceOf(PrinterAwayException.class);
    }
  }

  @Test
  void theSitesAuthorityVouchesForANewKeyOnlyOnTheRightHost() throws IOException {
    pin.set(own.fingerprint);
    shown = signed;
    assertThat(print()).isInstanceOf(Delivered.class);
    shown = signedForAnotherHost;
    assertThatThrownBy(this::print).isInstanceOf(PrinterAwayException.class);
  }

  @Test
  void aSelfSignedKeyIsNotAFirstUseAfterOneThatWasVouchedFor() throws IOException {
    shown = signed;
    print();
    shown = own;
    assertThatThrownBy(this::print).isInstanceOf(PrinterAwayException.class);
  }

  @Test
  void sendsNothingWhileThePinCannotBeLookedUp() {
    try (Drivers blind =
        new Drivers(List.of(), (device, seen) -> Mono.error(new IOException("Down")), List.of())) {
      assertThatThrownBy(() -> send(blind.forAddress(printer.at("ipps", "/p")), pdf(folder, NONE)))
          .isInstanceOf(PrinterAwayException.class);
    }
    assertThat(requests).isEmpty();
  }

  @Test
  void aPrinterWithoutTlsIsAway() throws IOException {
    for (String answer : List.of("HTTP/1.1 400 Bad Request\r\n\r\n", "")) {
      try (FakePrinter plain = new FakePrinter(connection -> say(connection, answer))) {
        assertThatThrownBy(() -> send(connector(plain), pdf(folder, NONE)))
            .isInstanceOf(PrinterAwayException.class);
      }
    }
  }

  @Test
  void aBreakInTheMiddleIsInDoubtAndARefusalThereIsHeard() throws IOException {
    Parcel parcel = large(folder);
    FakePrinter.Script busy =
        connection -> {
          readHead(connection);
          say(connection, reply(Status.serverErrorBusy));
          FakePrinter.hang();
        };
    try (FakePrinter breaking = new FakePrinter(encrypted(IppScript::readHead));
        FakePrinter refusing = new FakePrinter(encrypted(busy))) {
      assertThat(send(connector(breaking), parcel)).isInstanceOf(InDoubt.class);
      assertThat(send(connector(refusing), parcel)).isInstanceOf(NotTaken.class);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aStopWhileOurOwnKernelHoldsTheRestIsInDoubt() throws IOException {
    CompletableFuture<Void> stop = new CompletableFuture<>();
    FakePrinter.Script stalls =
        connection -> {
          readHead(connection);
          stop.complete(null);
          FakePrinter.hang();
        };
    try (FakePrinter stalling = new FakePrinter(encrypted(stalls))) {
      Parcel middling = Printing.padded(pdf(folder, NONE), 100_000);
      assertThat(send(connector(stalling), middling, Mono.fromFuture(stop, true)))
          .isInstanceOf(InDoubt.class);
    }
  }

  @Test
  void encryptsForAPrinterThatDemandsAnUpgradeAndRemembersIt() throws IOException {
    AtomicInteger plain = new AtomicInteger();
    FakePrinter.Script demanding =
        connection -> {
          byte[] first = connection.getInputStream().readNBytes(1);
          if (first[0] == 'P') {
            plain.incrementAndGet();
            readRest(connection, readHead(connection));
            say(connection, "HTTP/1.1 426 Upgrade Required\r\nUpgrade: TLS/1.2\r\n\r\n");
          } else {
            answering(requests, request -> OK)
                .run(own.over(connection, new ByteArrayInputStream(first)));
          }
        };
    try (FakePrinter strict = new FakePrinter(demanding)) {
      for (int job = 0; job < 2; job++) {
        assertThat(send(drivers.forAddress(strict.ipp()), pdf(folder, NONE)))
            .isInstanceOf(Delivered.class);
      }
    }
    assertThat(plain).hasValue(1);
    assertThat(pin).hasValue(own.fingerprint);
  }

  private Outcome print(String... quirks) throws IOException {
    return send(connector(printer, quirks), pdf(folder, NONE));
  }

  private Connector connector(FakePrinter to, String... quirks) {
    return drivers.forDevice(device(to.at("ipps", "/ipp/print"), quirks));
  }

  private FakePrinter.Script encrypted(FakePrinter.Script script) {
    return connection -> script.run(shown.over(connection, InputStream.nullInputStream()));
  }

  private static Identity identity(String name, String more) throws Exception {
    Needs.program("openssl");
    String script =
        """
        openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=$1 \\
          -keyout $1.key -out $1.pem $2
        openssl pkcs12 -export -inkey $1.key -in $1.pem -passout pass:test -out $1.p12
        openssl x509 -in $1.pem -pubkey -noout | openssl pkey -pubin -outform der | openssl sha256 -r
        """;
    Process openssl =
        new ProcessBuilder("sh", "-ec", script, "sh", name, more)
            .directory(folder.toFile())
            .start();
    String digest = new String(openssl.getInputStream().readAllBytes(), UTF_8);
    assertThat(openssl.waitFor()).isZero();
    char[] password = "test".toCharArray();
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(KeyStore.getInstance(folder.resolve(name + ".p12").toFile(), password), password);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), new TrustManager[0], null);
    return new Identity(context, digest.substring(0, 64));
  }
}
