package dev.platen.ipp;

import static dev.platen.testing.TestSpool.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.auth.Passwords;
import dev.platen.ipp.wire.Given;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.job.Stage;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Access.Crowd;
import dev.platen.spool.site.Access.Login;
import dev.platen.spool.site.AddressRange;
import dev.platen.spool.site.SitePlan;
import dev.platen.spool.site.SitePlan.UserPlan;
import dev.platen.spool.site.User;
import dev.platen.spool.site.UserName;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import dev.platen.testing.IppConnection.Answer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IdentityTest extends IppFixture {
  private static final String HASH = Passwords.hashFor("correct horse", null);
  private static final String RIGHT = basic("SCHOOL\\Dora:correct horse");

  private User dora;

  @BeforeEach
  void addDora() {
    UserPlan plan = new UserPlan(new UserName("dora"), null, false, List.of("staff"), HASH);
    test.site.apply(new SitePlan(List.of(), List.of(), List.of(plan))).block();
    dora = test.site.user(plan.name()).block();
  }

  @Test
  void aPasswordIsAskedForOnlyOverTlsAndTheLoginOutranksTheClaimedName() throws Exception {
    require(Login.PASSWORD);

    try (IppConnection plain = connect()) {
      Answer validate =
          plain.ask(Ipp.request(Operation.validateJob, HALL).by("dora").bytes(), RIGHT);
      assertThat(validate.http).isEqualTo(426);
      assertThat(validate.headers).doesNotContainKey("WWW-Authenticate");
    }
    assertThat(overTls(print("dora", text(1)), basic("dora:wrong")).http).isEqualTo(401);
    int id = overTls(print("alice", text(1)), RIGHT).ok().jobId();

    assertThat(test.awaitStage(id, Stage.COMPLETED).user()).isEqualTo(dora.name());
    assertThat(test.allJobs()).hasSize(1);
  }

  @Test
  void aPhoneThatAsksManyTimesBeforePromptingMakesNoJobAndIsNotLockedOut() throws Exception {
    require(Login.PASSWORD);

    try (IppConnection connection = secure()) {
      for (int i = 0; i < 30; i++) {
        assertThat(connection.ask(print("dora", text(1)).bytes()).headers.get("WWW-Authenticate"))
            .startsWith("Basic");
      }
      assertThat(test.allJobs()).isEmpty();
      connection.ask(print("dora", text(1)).bytes(), RIGHT).ok();
    }
  }

  @Test
  void attributesStayOpenAndTheirThreeListsStayAligned() throws Exception {
    require(Login.PASSWORD);

    Given queue =
        overTls(Ipp.request(Operation.getPrinterAttributes, HALL), basic("dora:stale"))
            .ok()
            .printer();

    assertThat(queue.find("printer-uri-supported").orElseThrow().strings())
        .map(uri -> URI.create(uri).getScheme())
        .containsExactly("ipp", "ipps");
    assertThat(queue.strings("uri-security-supported")).containsExactly("none", "tls");
    assertThat(queue.strings("uri-authentication-supported")).containsExactly("basic", "basic");
  }

  @Test
  void everyStepOfAJobIsChallengedAlikeAndAClaimedNameReachesNothingThroughAnOpenQueue()
      throws Exception {
    require(Login.PASSWORD);
    test.queue("open", hall.settings().with(Access.OPEN), "hall-1");
    Ipp create = Ipp.request(Operation.createJob, HALL).with("job-name", Values.name("Marks"));
    assertThat(overTls(create).http).isEqualTo(401);
    int id = overTls(create, RIGHT).ok().jobId();

    assertThat(
            overTls(
                    about(Operation.sendDocument, id, "dora")
                        .with("last-document", true)
                        .document(text(1)))
                .http)
        .isEqualTo(401);
    assertThat(
            ask(Ipp.request(Operation.cancelJob, "/ipp/print/open").with("job-id", id).by("dora"))
                .http)
        .isEqualTo(426);
    assertThat(ask(about(Operation.getJobAttributes, id, "dora")).ok().job().string("job-name"))
        .hasValue("Private");
    assertThat(overTls(about(Operation.getJobAttributes, id, "x"), RIGHT).job().string("job-name"))
        .hasValue("Marks");
  }

  @Test
  void windowsPrintsToAPersonalAddressWithoutAChallengeUntilItIsRevoked() {
    require(Login.ADDRESS);
    String path = HALL + "/" + addresses.issue(dora, hall).block();
    Ipp job =
        Ipp.request(Operation.printJob.getCode())
            .version(0x0100)
            .with("printer-uri", URI.create("http://192.0.2.1:8631" + path))
            .by("DESKTOP-1\\SYSTEM")
            .with("document-format", Values.mediaType("application/octet-stream"))
            .document(text(2));

    Answer printed = ask(job).ok();
    Given queue = ask(Ipp.request(Operation.getPrinterAttributes, path)).ok().printer();

    assertThat(printed.packet().getVersionNumber()).isEqualTo(0x0100);
    assertThat(test.awaitStage(printed.jobId(), Stage.COMPLETED).user()).isEqualTo(dora.name());
    assertThat(queue.find("printer-uri-supported").orElseThrow().strings())
        .allMatch(uri -> uri.endsWith(path));
    ask(print("dora", text(1))).expect(Status.clientErrorNotAuthorized);
    addresses.revoke(dora, hall).block();
    assertThat(ask(job).expect(Status.clientErrorNotFound).message()).contains("revoked");
  }

  @Test
  void usersGroupsAndAddressesAreAllowedAndDenied() {
    Crowd staffAndBob =
        new Crowd(
            List.of(new UserName("bob")),
            List.of("Staff"),
            List.of(AddressRange.parse("127.0.0.0/8")));
    set(
        new Access(
            Login.NONE,
            staffAndBob,
            new Crowd(List.of(new UserName("bob")), List.of(), List.of())));

    ask(print("dora", text(1))).ok();
    ask(print("BOB@school.example", text(1))).expect(Status.clientErrorNotAuthorized);
    ask(Ipp.request(Operation.createJob, HALL).by("stranger"))
        .expect(Status.clientErrorNotAuthorized);
    set(
        new Access(
            Login.NONE,
            Crowd.NOBODY,
            new Crowd(List.of(), List.of(), List.of(AddressRange.parse("127.0.0.1")))));
    assertThat(ask(print("dora", text(1))).expect(Status.clientErrorNotAuthorized).message())
        .contains("127.0.0.1");

    assertThat(test.allJobs()).hasSize(1);
    assertThat(test.site.user(new UserName("stranger")).block()).isNull();
  }

  @Test
  void aJobFromAPersonalAddressIsHiddenFromAClaimedNameEvenOnAnOpenQueue() {
    String path = HALL + "/" + addresses.issue(dora, hall).block();
    int id = ask(Ipp.request(Operation.createJob, path)).ok().jobId();

    assertThat(ask(about(Operation.cancelJob, id, "dora")).http).isEqualTo(426);
    assertThat(ask(about(Operation.getJobAttributes, id, "dora")).packet().toString())
        .doesNotContain("dora");
    assertThat(ask(Ipp.request(Operation.getJobs, "/").by("dora")).jobIds()).isEmpty();
    assertThat(ask(Ipp.request(Operation.getJobs, path)).jobIds()).containsExactly(id);
  }

  @Test
  void theRulesAlsoBindJobsThatWereHeldBefore() {
    int id = ask(print("bob", text(1)).job("job-hold-until", "indefinite")).jobId();

    set(
        new Access(
            Login.NONE,
            Crowd.NOBODY,
            new Crowd(List.of(new UserName("bob")), List.of(), List.of())));
    ask(about(Operation.releaseJob, id, "bob")).expect(Status.clientErrorNotAuthorized);
    set(
        new Access(
            Login.NONE,
            Crowd.NOBODY,
            new Crowd(List.of(), List.of(), List.of(AddressRange.parse("127.0.0.0/8")))));
    ask(about(Operation.releaseJob, id, "bob")).expect(Status.clientErrorNotAuthorized);

    assertThat(ask(Ipp.request(Operation.getJobs, "/")).jobIds()).isEmpty();
    test.awaitStage(id, Stage.HELD);
  }

  private void require(Login login) {
    set(new Access(login, Crowd.NOBODY, Crowd.NOBODY));
  }

  private void set(Access access) {
    hall = test.queue("hall", hall.settings().with(access), "hall-1");
  }

  private Answer overTls(Ipp request, String... headers) throws Exception {
    try (IppConnection connection = secure()) {
      return connection.ask(request.bytes(), headers);
    }
  }

  private IppConnection secure() throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
    trusted.load(null, null);
    try (InputStream pem = Files.newInputStream(tlsFolder.resolve("certificate.pem"))) {
      trusted.setCertificateEntry(
          "server", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(trusted);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    return new IppConnection(tls.getSocketFactory().createSocket("127.0.0.1", port.port()));
  }

  private static String basic(String credentials) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }
}
