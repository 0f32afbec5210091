package dev.platen.tls;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.platen.testing.LogLines;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CertificatesTest {
  private static final String EC = "-newkey ec -pkeyopt ec_paramgen_curve:P-256";

  private final LogLines log = new LogLines();
  private Instant now = Instant.now().plusSeconds(3600);
  @TempDir Path folder;

  @AfterEach
  void close() {
    log.close();
  }

  @Test
  void aSelfMadeCertificateMeetsApplesRulesAndNamesTheMachine() throws Exception {
    selfMade("Print.School.example.", "192.0.2.7", "2001:db8::7", "b\u00fccher.example", "0.0.0.0");
    X509Certificate made = made();

    made.verify(made.getPublicKey());
    assertThat(made.getSigAlgName()).isEqualTo("SHA256withECDSA");
    assertThat(made.getExtendedKeyUsage()).containsExactly("1.3.6.1.5.5.7.3.1");
    assertThat(Duration.between(made.getNotBefore().toInstant(), made.getNotAfter().toInstant()))
        .isLessThan(Duration.ofDays(825));
    assertThat(made.getSubjectAlternativeNames().stream().map(name -> name.get(1).toString()))
        .contains("localhost", "127.0.0.1", "print.school.example", "192.0.2.7")
        .contains("2001:db8:0:0:0:0:0:7", "xn--bcher-kva.example")
        .anyMatch(name -> name.endsWith(".local"))
        .doesNotContain("0.0.0.0");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file("key.pem"))))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsOnly("key.pem", "certificate.pem");
  }

  @Test
  void aRestartKeepsTheCertificateAndNothingLosesTheKey() throws IOException {
    selfMade("::");
    X509Certificate first = made();
    selfMade("::");
    assertThat(made()).isEqualTo(first);

    selfMade("new.example");
    assertThat(made()).isNotEqualTo(first);
    Files.writeString(file("certificate.pem"), "damaged");
    selfMade();
    assertThat(made().getPublicKey()).isEqualTo(first.getPublicKey());

    Files.writeString(file("key.pem"), "damaged");
    assertThatIOException().isThrownBy(this::selfMade).withMessageContaining("restore it");
    assertThat(file("key.pem")).hasContent("damaged");
  }

  @Test
  void aSelfMadeCertificateIsRenewedWhileRunningBeforeAnyWarning() throws IOException {
    Certificates certificates = selfMade();
    X509Certificate first = made();

    now = certificates.expiry().minus(Duration.ofDays(45));
    certificates.check();

    assertThat(certificates.expiry()).isAfter(now.plus(Duration.ofDays(800)));
    assertThat(made().getPublicKey()).isEqualTo(first.getPublicKey());
    assertThat(log.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "-newkey rsa:2048, '', PRIVATE KEY",
    "-newkey rsa:2048, -traditional, RSA PRIVATE KEY",
    "-newkey ec -pkeyopt ec_paramgen_curve:P-384, '', PRIVATE KEY",
    EC + ", -traditional, EC PRIVATE KEY",
    "-newkey ed25519, '', PRIVATE KEY"
  })
  void readsEachFormOfKey(String kind, String form, String label) throws Exception {
    pair("site", kind + " -days 100");
    openssl("pkey -in site.key -out form.key " + form);

    assertThat(file("form.key")).content().startsWith("-----BEGIN " + label);
    assertThat(Duration.between(now, site("site.crt", "form.key").expiry()).toDays()).isEqualTo(99);
  }

  @Test
  void readsOneFileWithEverythingInAnyOrderAsWindowsSavesIt() throws Exception {
    pair("issuer", EC + " -days 900");
    pair("site", EC + " -days 100 -CA issuer.crt -CAkey issuer.key");
    String all = "Bag Attributes\n" + text("issuer.crt") + text("site.key") + text("site.crt");
    Files.writeString(file("all.pem"), all.replace("\n", "\r\n"), UTF_16);

    assertThat(new SiteFiles(file("all.pem"), file("all.pem")).read(now).chain())
        .extracting(each -> each.getSubjectX500Principal().getName())
        .containsExactly("CN=site", "CN=issuer");
  }

  @ParameterizedTest
  @CsvSource({
    "absent.crt, site.key, absent.crt does not exist",
    "site.crt, site.crt, site.crt has no private key",
    "site.key, site.key, site.key has no certificate",
    "site.crt, other.key, other.key does not match",
    "site.crt, locked.key, locked.key has an encrypted key",
    "site.crt, old-locked.key, old-locked.key has an encrypted key",
    "., site.key, cannot be read"
  })
  void aMistakeIsOneLineThatNamesTheFile(String certificate, String key, String says)
      throws Exception {
    pair("site", EC);
    pair("other", EC);
    openssl("pkey -in site.key -out locked.key -aes128 -passout pass:secret");
    openssl("pkey -in site.key -out old-locked.key -aes128 -passout pass:secret -traditional");

    assertThatIOException()
        .isThrownBy(() -> site(certificate, key))
        .withMessageContaining(says)
        .withMessageNotContaining("\n");
  }

  @Test
  void aFileCutAnywhereIsRefusedInPlainWords() throws Exception {
    selfMade();
    String whole = (text("key.pem") + text("certificate.pem")).strip();

    for (int cut = 0; cut < whole.length(); cut++) {
      Files.writeString(file("cut.pem"), whole.substring(0, cut));
      assertThatIOException()
          .isThrownBy(() -> site("cut.pem", "cut.pem"))
          .withMessageStartingWith("The TLS file");
    }
  }

  @Test
  void swappedLinksAreTakenUpOnceThePairMatches() throws Exception {
    pair("old", EC + " -days 100");
    pair("new", EC + " -days 200");
    link("live.crt", "old.crt");
    link("live.key", "old.key");
    Certificates certificates = site("live.crt", "live.key");
    Instant old = certificates.expiry();

    link("live.crt", "new.crt");
    certificates.check();
    certificates.check();
    assertThat(certificates.expiry()).isEqualTo(old);
    assertThat(log.warnings).singleElement().asString().contains("does not match", "stays in use");

    link("live.key", "new.key");
    certificates.check();
    assertThat(certificates.expiry()).isAfter(old.plus(Duration.ofDays(99)));
  }

  @Test
  void anExpiredCertificateDoesNotReplaceAGoodOne() throws Exception {
    pair("site", EC + " -days 100");
    Certificates certificates = site("site.crt", "site.key");
    Instant good = certificates.expiry();

    pair("site", EC + " -days 1");
    now = now.plus(Duration.ofDays(2));
    certificates.check();

    assertThat(certificates.expiry()).isEqualTo(good);
    assertThat(log.warnings).singleElement().asString().contains("has expired");
  }

  @Test
  void warnsDailyFromThirtyDaysBeforeExpiry() throws Exception {
    pair("site", EC + " -days 100");
    Certificates certificates = site("site.crt", "site.key");
    List<Integer> warned = new ArrayList<>();

    for (int hoursLeft : List.of(721, 720, 700, 696, -1)) {
      now = certificates.expiry().minus(Duration.ofHours(hoursLeft));
      certificates.check();
      warned.add(log.warnings.size());
    }

    assertThat(warned).containsExactly(0, 1, 1, 2, 3);
    assertThat(log.warnings.get(2)).contains("expired at");
  }

  private Certificates selfMade(String... hosts) throws IOException {
    return new Certificates(new SelfMade(folder, new HostNames(List.of(hosts))), () -> now);
  }

  private Certificates site(String certificate, String key) throws IOException {
    return new Certificates(new SiteFiles(file(certificate), file(key)), () -> now);
  }

  private X509Certificate made() throws IOException {
    return new PemFile(file("certificate.pem")).certificates().get(0);
  }

  private void link(String name, String target) throws IOException {
    Files.move(Files.createSymbolicLink(file("link"), Path.of(target)), file(name), ATOMIC_MOVE);
  }

  private void pair(String name, String options) throws Exception {
    openssl(
        "req -x509 -nodes -subj /CN=%1$s -keyout %1$s.key -out %1$s.crt %2$s"
            .formatted(name, options));
  }

  private void openssl(String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Needs.program("openssl")));
    command.addAll(List.of(arguments.strip().split(" ", -1)));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    List<String> output = process.inputReader().lines().toList();
    assertThat(process.waitFor()).as("%s", output).isZero();
  }

  private String text(String name) throws IOException {
    return Files.readString(file(name));
  }

  private Path file(String name) {
    return folder.resolve(name);
  }
}
