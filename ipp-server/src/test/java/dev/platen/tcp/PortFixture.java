package dev.platen.tcp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.job.Job;
import dev.platen.spool.job.JobQuery;
import dev.platen.spool.job.JobState;
import dev.platen.spool.job.Stage;
import dev.platen.spool.pipeline.SpoolLimits;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.AddressRange;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import dev.platen.spool.site.UserName;
import dev.platen.spool.store.Database;
import dev.platen.testing.Needs;
import dev.platen.testing.TestPostgres;
import dev.platen.testing.TestSpool;
import io.micrometer.core.instrument.Counter;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A spool with the queue "hall", for the tests of a port. */
public abstract class PortFixture {
  protected static final InetSocketAddress ANY_PORT =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  protected static final QueueSettings PRICED = QueueSettings.priced(TestSpool.TARIFF);
  protected static final int JOB_BYTES = 8 << 20;
  protected static final Duration LONG = Duration.ofMinutes(2);
  protected static final Duration SHORT = Duration.ofMillis(400);
  protected static final Limits PATIENT = new Limits(LONG, LONG, LONG, LONG, LONG, 100, 100);

  /** A database cannot be dropped from within itself. */
  private static final Database CARETAKER =
      Database.open(TestPostgres.addressOf(TestPostgres.newDatabase()));

  @TempDir protected Path folder;
  protected TestSpool server;
  protected Queue hall;

  /** What a program printed, and how it ended. */
  public record Ran(int status, String output) {}

  @BeforeEach
  protected void startSpool() {
    server = new TestSpool(folder, new SpoolLimits(JOB_BYTES, 5, LONG, Duration.ofMillis(200)));
    hall = server.queue("hall", PRICED, "laser");
  }

  @AfterEach
  protected void stopSpool() {
    server.close();
    // Or PostgreSQL would have every test's files to sync when it stops.
    CARETAKER.run("DROP DATABASE " + server.databaseName + " WITH (FORCE)").block();
  }

  /** A text document, with one character for each byte. */
  protected static String pages(int count) {
    return new String(TestSpool.text(count), ISO_8859_1);
  }

  protected static QueueSettings needingLogin() {
    return PRICED.with(new Access(Access.Login.PASSWORD, Access.Crowd.NOBODY, Access.Crowd.NOBODY));
  }

  protected static QueueSettings denyingLoopback() {
    return denying(
        new Access.Crowd(List.of(), List.of(), List.of(AddressRange.parse("127.0.0.0/8"))));
  }

  protected static QueueSettings denying(String user) {
    return denying(new Access.Crowd(List.of(new UserName(user)), List.of(), List.of()));
  }

  private static QueueSettings denying(Access.Crowd crowd) {
    return PRICED.with(new Access(Access.Login.NONE, Access.Crowd.NOBODY, crowd));
  }

  /** Oldest first. */
  protected List<Job> jobs() {
    Set<JobState> all = Set.of(JobState.values());
    return server
        .spool
        .jobs(new JobQuery(null, null, all, JobQuery.Order.NEWEST_FIRST, Integer.MAX_VALUE, 1000))
        .collectSortedList((one, other) -> Integer.compare(one.id(), other.id()))
        .block();
  }

  protected Job onlyJob() {
    List<Job> jobs = jobs();
    assertThat(jobs).hasSize(1);
    return jobs.get(0);
  }

  /** What the printer has, once there are so many jobs and all are complete. */
  protected List<String> printed(int jobs) {
    TestSpool.soon()
        .until(this::jobs, all -> all.size() == jobs)
        .forEach(job -> server.awaitStage(job.id(), Stage.COMPLETED));
    return server.printers.named("laser").taken.stream()
        .map(taken -> new String(taken.bytes, ISO_8859_1))
        .toList();
  }

  protected long refusals(String reason) {
    Counter counter = server.meters.find("platen.refusals").tag("reason", reason).counter();
    return counter == null ? 0 : Math.round(counter.count());
  }

  protected void awaitFiles(int count) {
    TestSpool.soon().until(() -> server.storedFiles().size() == count);
  }

  protected void assertNothingIsLeft() {
    awaitFiles(0);
    assertThat(jobs()).isEmpty();
  }

  protected String file(String name, String octets) throws IOException {
    return Files.writeString(folder.resolve(name), octets, ISO_8859_1).toString();
  }

  /** Backends take descriptors 3 and 4 for channels to cupsd, so no file or socket may get them. */
  protected static ProcessBuilder cupsBackend(String uri, int copies, String... file) {
    String program = Needs.program("../lib/cups/backend/" + URI.create(uri).getScheme());
    ProcessBuilder backend =
        new ProcessBuilder("sh", "-c", "exec \"$@\" 3>/dev/null 4</dev/null", "sh", program);
    backend.command().addAll(List.of("7", "alice", "Essay", String.valueOf(copies), ""));
    backend.command().addAll(List.of(file));
    backend.environment().put("DEVICE_URI", uri);
    return backend;
  }

  protected Ran run(ProcessBuilder program) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process process = program.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      boolean ended = process.waitFor(1, TimeUnit.MINUTES);
      String printed = Files.readString(output, UTF_8);
      assertThat(ended).as("%s ends: %s", program.command(), printed).isTrue();
      return new Ran(process.exitValue(), printed);
    } finally {
      process.destroyForcibly();
    }
  }
}
