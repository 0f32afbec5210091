package dev.platen.drivers.convert;

import static dev.platen.spool.pages.DocumentFormat.PDF;
import static dev.platen.spool.pages.DocumentFormat.URF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.platen.spool.conversion.Conversion;
import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.Layout.Range;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class WorkersTest {
  private static final Duration LONG = Duration.ofMinutes(5);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Bench bench;
  private final Set<ProcessHandle> others =
      ProcessHandle.current().descendants().collect(Collectors.toSet());
  private Converters own;

  WorkersTest(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @AfterEach
  void leavesNoProcessAndNoScratchFile() {
    if (own != null) {
      own.close();
    }
    assertThat(bench.folder).isDirectoryNotContaining("glob:**.work*");
    assertThat(own == null ? List.of() : started()).isEmpty();
  }

  @Test
  void damageIsExplainedAndTheNextConversionWorks() throws IOException {
    Path good = Pdfs.black(bench, 2);
    byte[] urf = Files.readAllBytes(bench.convert(good, URF, PrintOptions.NONE));
    assertRefused(bench.file("pdf", "%PDF-1.4\nnothing".getBytes(UTF_8)), "it is damaged");
    assertRefused(bench.file("urf", Arrays.copyOf(urf, urf.length / 4)), "cut off");
    assertRefused(
        bench.file("urf", ByteBuffer.wrap(urf).putInt(24, 1 << 23).putInt(28, 1 << 23).array()),
        "million pixels");
    assertRefused(
        bench.file("png", "\211PNG\r\n\032\nand no more".getBytes(ISO_8859_1)), "damaged");
    assertRefused(bench.file("txt", new byte[0]), "no pages");
    assertRefused(postScript("showpage nonsense"), "(undefined)");
    Path locked = bench.newFile("pdf");
    bench.run("qpdf", "--encrypt", "user", "owner", "256", "--", good, locked);
    assertRefused(locked, "it needs a password");
    assertThatThrownBy(
            () ->
                bench.convert(
                    good, PDF, Bench.laidOut(Layout.NONE.withRanges(List.of(new Range(3, 4))))))
        .hasMessageContaining("after its last page, 2");
    assertThat(bench.words(bench.convert(good, PDF, PrintOptions.NONE)))
        .containsExactly("p1", "p2");
  }

  @Test
  void postScriptWithoutShowpageHasNoPagesUnlessItIsEps() throws IOException {
    assertRefused(postScript("1 pop"), "no pages");
    Path eps =
        bench.file(
            "ps",
            "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 298 421\n0 0 298 421 rectfill\n"
                .getBytes(UTF_8));
    assertThat(Proof.of(bench, bench.convert(eps, PDF, PrintOptions.NONE)))
        .flatExtracting(Proof::inkedQuarters)
        .containsExactly(3);
  }

  @Test
  void postScriptCannotReadFilesBesideItsJob() throws IOException {
    Path neighbour = bench.file("txt", "private".getBytes(UTF_8));
    assertRefused(postScript("(" + neighbour + ") (r) file showpage"), "invalidfileaccess");
  }

  @Test
  void aPageThatNeverEndsIsStopped() throws IOException {
    use(new Limits(Duration.ofSeconds(1), LONG, 1 << 30, 256, LONG));
    assertRefused(postScript("{} loop showpage"), "one of its pages takes more than 1 seconds");
  }

  @Test
  void aDocumentThatNeverEndsIsStopped() throws IOException {
    use(new Limits(LONG, Duration.ofSeconds(1), 1 << 30, 256, LONG));
    assertRefused(postScript("{ (.) print flush } loop showpage"), "it takes more than 1 seconds");
  }

  @Test
  void memoryAndDiskAreLimitedAndANewWorkerTakesOver() throws IOException {
    use(new Limits(LONG, LONG, 1 << 20, 64, LONG));
    Path source = Pdfs.black(bench, 1);
    assertThatThrownBy(
            () -> bench.convert(source, URF, PrintOptions.NONE.withQuality(Quality.HIGH)))
        .hasMessage("it needs more than 64 MB of memory to convert");
    assertThatThrownBy(
            () -> bench.convert(source, URF, PrintOptions.NONE.withMedia(Bench.A6).withCopies(999)))
        .hasMessageContaining("larger than 1 MB");
    assertThat(bench.words(bench.convert(source, PDF, PrintOptions.NONE))).containsExactly("p1");
  }

  @Test
  void twoRunAtOnceUntilTheyAreCanceledOrClosed() throws IOException {
    use(Limits.USUAL);
    Path endless = postScript("{} loop showpage");
    List<CompletableFuture<Void>> jobs = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      jobs.add(start(endless));
    }
    List<ProcessHandle> busy =
        await().atMost(PATIENCE).until(this::started, all -> all.size() == 4);
    CompletableFuture<Void> waiting = start(Pdfs.black(bench, 1));
    await().during(Duration.ofMillis(300)).until(() -> started().size() == 4 && !waiting.isDone());

    jobs.get(0).cancel(true);
    assertThat(waiting).succeedsWithin(PATIENCE);
    await().atMost(PATIENCE).until(() -> busy.stream().filter(WorkersTest::runs).count() == 2);
    own.close();
    assertThat(jobs.get(1))
        .failsWithin(PATIENCE)
        .withThrowableThat()
        .withMessageContaining("the server stopped");
    await().atMost(PATIENCE).until(() -> busy.stream().noneMatch(WorkersTest::runs));
    assertRefused(endless, "the server stopped");
  }

  @Test
  void aWorkerStartsOnFirstUseAndEndsWhenIdle() throws IOException {
    use(new Limits(LONG, LONG, 1 << 30, 256, Duration.ofMillis(200)));
    assertThat(started()).isEmpty();
    bench.convert(Pdfs.black(bench, 1), PDF, PrintOptions.NONE);
    await().atMost(PATIENCE).until(() -> started().isEmpty());
  }

  @Test
  void workersEndWhenTheServerIsKilled() throws IOException {
    Path endless = postScript("{} loop showpage");
    Process server =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Server.class.getName(),
                endless.toString())
            .redirectErrorStream(true)
            .redirectOutput(bench.newFile("log").toFile())
            .start();
    List<ProcessHandle> children;
    try {
      children =
          await()
              .atMost(PATIENCE)
              .until(() -> server.descendants().toList(), all -> all.size() == 2);
    } finally {
      server.destroyForcibly();
    }
    await().atMost(PATIENCE).until(() -> children.stream().noneMatch(WorkersTest::runs));
  }

  static final class Server {
    private Server() {}

    public static void main(String[] arguments) {
      Path source = Path.of(arguments[0]);
      new Bench(source.getParent()).convert(source, PDF, PrintOptions.NONE);
    }
  }

  private void use(Limits limits) {
    own = new Converters(limits, Ghostscript.onPath());
    bench.converters = own;
  }

  /** From a thread that must not block, as the server does. */
  private CompletableFuture<Void> start(Path source) {
    Conversion conversion = bench.conversion(source, PDF, PrintOptions.NONE);
    return Mono.defer(() -> own.convert(conversion)).subscribeOn(Schedulers.parallel()).toFuture();
  }

  private List<ProcessHandle> started() {
    return ProcessHandle.current()
        .descendants()
        .filter(each -> !others.contains(each) && runs(each))
        .toList();
  }

  /** An orphan that has ended seems alive until something collects it, but has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }

  private Path postScript(String code) throws IOException {
    Needs.program("gs");
    return bench.file("ps", ("%!\n" + code + "\n").getBytes(UTF_8));
  }

  private void assertRefused(Path source, String reason) {
    Conversion conversion = bench.conversion(source, PDF, PrintOptions.NONE);
    assertThatThrownBy(() -> bench.converters.convert(conversion).block())
        .isInstanceOf(ConversionException.class)
        .hasMessageContaining(reason);
    assertThat(conversion.target()).doesNotExist();
  }
}
