package dev.platen.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.testing.Needs;
import dev.platen.tls.Certificates;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;
import reactor.netty.Connection;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** The real libcups, against a handler that takes any IPP request. */
class CupsClientsTest {
  private static final String PRINT_JOB =
      """
      { OPERATION Print-Job GROUP operation-attributes-tag
        ATTR charset attributes-charset utf-8 ATTR language attributes-natural-language en
        ATTR uri printer-uri $uri FILE $filename STATUS successful-ok }
      """;

  /** Follows the request's id: charset, language, and a job group with job-id 7. */
  private static final String ATTRIBUTES =
      "\1G\0\22attributes-charset\0\5utf-8H\0\33attributes-natural-language\0\2en"
          + "\2!\0\6job-id\0\4\0\0\0\7\3";

  private static final int DOCUMENT_BYTES = 3 << 20;

  private final List<String> steps = new CopyOnWriteArrayList<>();
  private Path folder;
  private Certificates certificates;
  private HttpPort port;

  @BeforeEach
  void open(@TempDir Path folder) throws IOException {
    this.folder = folder;
    Files.writeString(folder.resolve("print.test"), PRINT_JOB.repeat(2));
    Files.writeString(folder.resolve("page.txt"), "x".repeat(DOCUMENT_BYTES));
    certificates = Certificates.selfMade(folder.resolve("tls"), List.of());
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    port = HttpPort.open(any, this::answer, certificates);
  }

  @AfterEach
  void close() {
    port.close();
    certificates.close();
  }

  @ParameterizedTest
  @CsvSource({"-S, 1.2", "-S, 1.3", "-E, 1.2", "-E, 1.3"})
  void ipptoolSendsEachRequestOnce(String option, String version) throws Exception {
    ipptool(version, option, "ipp://127.0.0.1:%d/open");

    assertThat(steps).containsExactly("document TLSv" + version, "document TLSv" + version);
  }

  @Test
  void ipptoolFollowsBothChallenges() throws Exception {
    ipptool("1.3", "-t", "ipp://alice:secret@127.0.0.1:%d/guarded");

    assertThat(steps).startsWith("426", "401", "document TLSv1.3").endsWith("document TLSv1.3");
  }

  @ParameterizedTest
  @CsvSource({"1.2", "1.3"})
  void lpEncrypts(String version) throws Exception {
    run(version, "lp", "-E", "-h", "127.0.0.1:" + port.port(), "-d", "hall", "page.txt");

    assertThat(steps)
        .allMatch(step -> step.endsWith(version))
        .containsOnlyOnce("document TLSv" + version);
  }

  private void ipptool(String version, String option, String uri) throws Exception {
    run(
        version,
        "ipptool",
        option,
        "-T",
        "10",
        "-f",
        "page.txt",
        String.format(uri, port.port()),
        "print.test");
  }

  private void run(String version, String program, String... arguments) throws Exception {
    Files.writeString(folder.resolve("client.conf"), "SSLOptions MaxTLS" + version + "\n");
    List<String> command = new ArrayList<>(List.of(Needs.program(program)));
    command.addAll(Arrays.asList(arguments));
    Path output = folder.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("HOME", folder.toString());
    builder.environment().put("CUPS_SERVERROOT", folder.toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(30, TimeUnit.SECONDS)).as("ended, after %s", steps).isTrue();
      assertThat(process.exitValue()).as("%s after %s", Files.readString(output), steps).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  private Mono<Void> answer(HttpServerRequest request, HttpServerResponse response) {
    if (!HttpPort.secure(request)) {
      steps.add("426");
      return Challenges.upgrade(response);
    }
    if (request.uri().equals("/guarded")
        && !"Basic YWxpY2U6c2VjcmV0".equals(request.requestHeaders().get("Authorization"))) {
      steps.add("401");
      return Challenges.password(response);
    }
    SslHandler tls = ((Connection) request).channel().pipeline().get(SslHandler.class);
    String protocol = tls.engine().getSession().getProtocol();
    return request
        .receive()
        .aggregate()
        .asString(ISO_8859_1)
        .doOnNext(body -> steps.add((body.length() > DOCUMENT_BYTES ? "document " : "") + protocol))
        .map(body -> body.substring(0, 2) + "\0\0" + body.substring(4, 8) + attributesFor(body))
        .flatMap(
            reply ->
                response
                    .header("Content-Type", "application/ipp")
                    .sendString(Mono.just(reply), ISO_8859_1)
                    .then());
  }

  private String attributesFor(String request) {
    String uri = "ipp://127.0.0.1:" + port.port() + "/printers/hall";
    String printer =
        "\4B\0\14printer-name\0\4hallE\0\25printer-uri-supported\0" + (char) uri.length() + uri;
    return request.charAt(3) == 0x0b ? ATTRIBUTES.replace("\2!", printer + "\2!") : ATTRIBUTES;
  }
}
