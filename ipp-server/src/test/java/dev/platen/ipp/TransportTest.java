package dev.platen.ipp;

import static dev.platen.testing.TestSpool.soon;
import static dev.platen.testing.TestSpool.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Operation;
import com.hp.jipp.model.Status;
import dev.platen.ipp.wire.Patience;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.job.Stage;
import dev.platen.testing.Ipp;
import dev.platen.testing.IppConnection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

class TransportTest extends IppFixture {
  private static final String CHUNKED = "Transfer-Encoding: chunked";
  private static final byte[] LARGE = text(300_000);

  @Override
  Patience patience() {
    return new Patience(Duration.ofSeconds(3), Duration.ofSeconds(3), Duration.ofSeconds(15));
  }

  @Test
  void answersExpectAndTakesABodyInChunksOfOneByte() {
    try (IppConnection connection = connect().begin(HALL, CHUNKED, "Expect: 100-continue")) {
      assertThat(connection.read().http).isEqualTo(100);
      for (byte each : print("alice", text(2)).bytes()) {
        connection.chunk(new byte[] {each});
      }

      test.awaitStage(connection.chunk(new byte[0]).read().ok().jobId(), Stage.COMPLETED);
    }
    assertThat(printer.taken.get(0).bytes).isEqualTo(text(2));
  }

  @Test
  void aLargeDocumentArrivesWholePlainOrCompressed() throws IOException {
    ask(print("carol", LARGE)).ok();
    int last = ask(print("carol", gzip(LARGE)).with("compression", "gzip")).ok().jobId();

    test.awaitStage(last, Stage.COMPLETED);
    assertThat(printer.taken).hasSize(2).allMatch(taken -> Arrays.equals(taken.bytes, LARGE));
  }

  @Test
  void aCompressedDocumentThatIsCutShortLeavesNothing() throws IOException {
    byte[] whole = gzip(LARGE);

    ask(print("carol", Arrays.copyOf(whole, whole.length - 4)).with("compression", "gzip"))
        .expect(Status.clientErrorCompressionError);
    ask(print("carol", whole).with("compression", "compress"))
        .expect(Status.clientErrorCompressionNotSupported);

    assertNothingIsLeft();
  }

  @Test
  void anUploadThatBreaksOffLeavesNothing() throws IOException {
    byte[] request = print("alice", text(20)).bytes();
    try (IppConnection closed = connect();
        IppConnection halfClosed = connect();
        IppConnection reset = connect();
        IppConnection garbled = connect()) {
      closed.begin(HALL, CHUNKED).chunk(request);
      halfClosed.begin(HALL, "Content-Length: " + (request.length + 1)).write(request);
      reset.begin(HALL, CHUNKED, "Connection: close").chunk(request).socket().setSoLinger(true, 0);
      garbled.begin(HALL, CHUNKED).chunk(request);
      soon().until(() -> test.storedFiles().size() == 4);

      halfClosed.socket().shutdownOutput();
      garbled.write("not a chunk size\r\n\r\n0\r\n\r\n");
      assertThat(garbled.read().http).isEqualTo(400);
      assertThat(halfClosed.isClosedByServer()).isTrue();
    }

    assertNothingIsLeft();
  }

  @Test
  void aDocumentThatBreaksOffAbortsItsJob() {
    int id = ask(Ipp.request(Operation.createJob, HALL).by("alice")).jobId();
    try (IppConnection connection = connect()) {
      connection
          .begin(HALL, CHUNKED)
          .chunk(
              about(Operation.sendDocument, id, "alice")
                  .with("last-document", true)
                  .document(text(1))
                  .bytes());
      soon().until(() -> test.storedFiles().size() == 1);
    }

    test.awaitStage(id, Stage.ABORTED);
    soon().until(() -> test.storedFiles().isEmpty());
  }

  @Test
  void silentClientsTimeOutAndHoldNobodyUp() {
    byte[] request = print("alice", text(1)).bytes();
    try (IppConnection inAttributes =
            connect().begin(HALL, CHUNKED).chunk(Arrays.copyOf(request, 20));
        IppConnection inDocument = connect().begin(HALL, CHUNKED).chunk(request)) {
      test.awaitStage(ask(print("bob", text(1))).jobId(), Stage.COMPLETED);

      assertThat(inAttributes.read().expect(Status.clientErrorTimeout).packet().getRequestId())
          .isEqualTo(42);
      inDocument.read().expect(Status.clientErrorTimeout);
      assertThat(inDocument.isClosedByServer()).isTrue();
    }
    assertThat(test.allJobs()).hasSize(1);
  }

  @Test
  void aRequestCutAtAnyByteIsABadRequestAndTheConnectionLivesOn() {
    byte[] request = Ipp.request(Operation.getPrinterAttributes, HALL).bytes();
    try (IppConnection connection = connect()) {
      for (int cut = 0; cut < request.length; cut++) {
        connection.ask(Arrays.copyOf(request, cut)).expect(Status.clientErrorBadRequest);
      }
      connection.ask(request).ok();
    }
  }

  @Test
  void aRefusalWaitsForTheUploadSoThatTheClientCanReadIt() {
    try (IppConnection connection = connect()) {
      connection
          .ask(Ipp.request(Operation.printJob, "/ipp/print/nowhere").document(LARGE).bytes())
          .expect(Status.clientErrorNotFound);
      connection.ask(print("alice", text(1)).bytes()).ok();
    }
  }

  @Test
  void eachKindOfBadRequestGetsItsOwnStatus() {
    Object[] many = new Object[30_000];
    Arrays.fill(many, "printer-name");

    ask(Ipp.request(Operation.getPrinterAttributes, HALL).with("requested-attributes", many))
        .expect(Status.clientErrorRequestEntityTooLarge);
    ask(print("alice", text(1)).with("job-name", Values.name("x".repeat(40_000))))
        .expect(Status.clientErrorRequestValueTooLong);
    ask(print("alice", text(1)).version(0x0900)).expect(Status.serverErrorVersionNotSupported);
    ask(Ipp.request(Operation.printUri, HALL)).expect(Status.serverErrorOperationNotSupported);
    ask(print("alice", text(1)).with("document-format", Values.mediaType("application/msword")))
        .expect(Status.clientErrorDocumentFormatNotSupported);
    ask(print("alice", new byte[0])).expect(Status.clientErrorBadRequest);
    ask(Ipp.request(Operation.printJob, HALL).with("requesting-user-name", 7).document(text(1)))
        .expect(Status.clientErrorBadRequest);

    assertNothingIsLeft();
  }

  @Test
  void closingThePortLetsAnUploadFinish() {
    try (IppConnection connection =
        connect().begin(HALL, CHUNKED).chunk(print("alice", text(1)).bytes())) {
      soon().until(() -> test.storedFiles().size() == 1);
      CompletableFuture<Void> closing = CompletableFuture.runAsync(port::close);
      soon().until(this::refusesConnections);

      connection.chunk(new byte[0]).read().ok();
      closing.join();
    }
  }

  private boolean refusesConnections() {
    try {
      connect().close();
      return false;
    } catch (UncheckedIOException refused) {
      return true;
    }
  }

  private void assertNothingIsLeft() {
    soon().until(() -> test.storedFiles().isEmpty());
    assertThat(test.allJobs()).isEmpty();
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
