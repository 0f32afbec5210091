package dev.platen.spool.store.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.platen.testing.Needs;
import io.r2dbc.postgresql.PostgresqlConnectionConfiguration;
import io.r2dbc.postgresql.PostgresqlConnectionFactory;
import io.r2dbc.postgresql.api.PostgresqlConnection;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** All tests share one database, whose first start was killed and whose path is awkward. */
class EmbeddedPostgresTest {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir static Path temporary;
  private static Path home;
  private static Processes processes;

  /** A server in a JVM of its own, which holds an advisory lock until it is killed. */
  static final class OtherJvm {
    private OtherJvm() {}

    public static void main(String[] arguments) throws IOException {
      EmbeddedPostgres postgres = EmbeddedPostgres.start(Path.of(arguments[0]));
      query(connect(postgres).block(), "SELECT pg_advisory_lock(1)::text").blockLast();
      System.out.println("ready " + postgres.socket());
      System.in.read();
    }
  }

  @BeforeAll
  static void killTheFirstStartDuringInitdb() throws Exception {
    String name = Charset.defaultCharset().equals(UTF_8) ? "Büro 印刷, it's" : "Buero, it's";
    home = temporary.toRealPath().resolve(name).resolve("long ".repeat(20) + "path");
    processes = new Processes(home);
    Process first = startOtherJvm();
    await()
        .pollInterval(Duration.ofMillis(10))
        .atMost(PATIENCE)
        .until(() -> Files.exists(home.resolve("draft/PG_VERSION")));
    first.destroyForcibly().waitFor();
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start(home)) {
      ask(postgres, "CREATE TABLE kept (note text)");
    }
  }

  @AfterEach
  void noProcessIsLeft() throws IOException {
    List<ProcessHandle> left = processes.all();
    processes.stopAll();
    assertThat(left).isEmpty();
  }

  @Test
  void isDurablePrivateAndIndependentOfLocales() throws IOException {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start(home)) {
      assertThat(ask(postgres, "SHOW fsync")).containsExactly("on");
      assertThat(ask(postgres, "SHOW listen_addresses")).containsExactly("");
      assertThat(ask(postgres, "SHOW max_connections")).containsExactly("40");
      assertThat(ask(postgres, "SELECT lower(x) FROM unnest('{É,a,Z}'::text[]) x ORDER BY x"))
          .containsExactly("z", "a", "é");
      for (Path folder : List.of(home, Cluster.dataIn(home), postgres.socket().getParent())) {
        assertThat(Files.getPosixFilePermissions(folder))
            .isEqualTo(PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  @Test
  void closesCleanlyWithASessionOpenAndEvenWhenInterrupted() throws IOException {
    EmbeddedPostgres postgres = EmbeddedPostgres.start(home);
    connect(postgres).block();
    Thread.currentThread().interrupt();
    postgres.close();
    assertThat(Thread.interrupted()).isTrue();
    postgres.close();

    assertThat(home.resolve("postgres.log")).content().contains("database system is shut down");
    assertThat(postgres.socket().getParent()).doesNotExist();
  }

  @Test
  void outlivesCtrlCAndThenGivesWayToTheNextStart() throws Exception {
    String ps = Needs.program("ps");
    Process other = startOtherJvm(Needs.program("setsid"));
    String ready =
        other.inputReader(UTF_8).lines().filter(l -> l.startsWith("ready ")).findFirst().get();
    ProcessHandle orphan = processes.postmaster().orElseThrow();
    assertThat(processGroupOf(ps, orphan.pid())).isNotEqualTo(processGroupOf(ps, other.pid()));
    other.destroyForcibly().waitFor();
    assertThat(processes.isOurs(orphan)).isTrue();

    try (EmbeddedPostgres postgres = EmbeddedPostgres.start(home)) {
      assertThat(processes.isOurs(orphan)).isFalse();
      assertThat(ask(postgres, "SELECT pg_try_advisory_lock(1)::text")).containsExactly("true");
      assertThat(Path.of(ready.substring("ready ".length())).getParent()).doesNotExist();
    }
  }

  @Test
  void comesBackWithItsCommitsAfterBeingKilled() throws IOException {
    try (EmbeddedPostgres postgres = EmbeddedPostgres.start(home)) {
      ask(postgres, "INSERT INTO kept VALUES ('committed')");
      // A busy backend does not notice that its server has died, and would bar the next one.
      ask(
          postgres,
          "CREATE FUNCTION spin() RETURNS text LANGUAGE plpgsql AS 'BEGIN LOOP END LOOP; END'");
      query(connect(postgres).block(), "SELECT spin()").onErrorComplete().subscribe();
      String spinning = "SELECT state FROM pg_stat_activity WHERE query = 'SELECT spin()'";
      await().atMost(PATIENCE).until(() -> ask(postgres, spinning).contains("active"));
      ProcessHandle killed = processes.postmaster().orElseThrow();
      killed.destroyForcibly();

      await().atMost(PATIENCE).until(() -> !processes.isOurs(killed));
      await()
          .atMost(PATIENCE)
          .ignoreExceptions()
          .until(() -> ask(postgres, "SELECT note FROM kept").contains("committed"));
    }
  }

  @Test
  void sparesAStrangerThatWasGivenTheOldProcessNumber() throws Exception {
    Process stranger = new ProcessBuilder("cat").start();
    try {
      for (String lock : List.of("postmaster.pid", ".s.PGSQL.5432.lock")) {
        Files.writeString(Cluster.dataIn(home).resolve(lock), stranger.pid() + "\n");
      }
      EmbeddedPostgres.start(home).close();
      assertThat(stranger.isAlive()).isTrue();
    } finally {
      stranger.destroy();
    }
  }

  @Test
  void runsAsAnUnprivilegedUserUnderAFolderThatOnlyRootCanEnter() throws IOException {
    Account nobody = Account.unprivileged(Account.NOBODY);
    Needs.that(Account.currentUid() == 0 && nobody.canWrite(home), "this needs root and setpriv");
    try {
      EmbeddedPostgres.start(home, Programs.Archive.forThisMachine(), nobody).close();
      try (EmbeddedPostgres postgres = EmbeddedPostgres.start(home)) {
        assertThat(ask(postgres, "SELECT 'up'")).containsExactly("up");
        assertThat(Files.getAttribute(postgres.socket(), "unix:uid")).isEqualTo(Account.NOBODY);
      }
    } finally {
      new Account(0, nobody.wrapper()).own(Cluster.dataIn(home));
    }
  }

  @Test
  void removesTheProgramsOfAnEarlierRelease() throws IOException {
    Path old = Files.createDirectories(home.resolve("programs-0/bin")).getParent();
    EmbeddedPostgres.start(home).close();
    assertThat(old).doesNotExist();
  }

  @Test
  void refusesDataOfAnotherMajorVersion() throws IOException {
    assertRefusedWith("PG_VERSION", "12\n", "made by PostgreSQL 12", "pg_upgrade");
  }

  @Test
  void passesOnPostgresOwnComplaint() throws IOException {
    assertRefusedWith("postgresql.auto.conf", "work_mem=lots\n", "contains errors", "postgres.log");
  }

  @Test
  void explainsAFolderThatCannotBeUsed() throws IOException {
    Path file = Files.createFile(temporary.resolve("file"));
    assertThatThrownBy(() -> EmbeddedPostgres.start(file)).hasMessageContaining("is in the way");
    assertThatThrownBy(() -> EmbeddedPostgres.start(temporary.resolve("a$b")))
        .hasMessageContaining("choose a data folder");
  }

  @Test
  void suggestsAnOutsideDatabaseWhereThereAreNoPrograms() {
    assertThatThrownBy(() -> Programs.Archive.of("FreeBSD", "riscv64"))
        .hasMessageContainingAll("FreeBSD on riscv64", "--database");
  }

  private static void assertRefusedWith(String name, String content, String... message)
      throws IOException {
    Path file = Cluster.dataIn(home).resolve(name);
    String original = Files.readString(file);
    Files.writeString(file, content);
    try {
      assertThatThrownBy(() -> EmbeddedPostgres.start(home))
          .hasMessageContainingAll(message)
          .hasMessageNotContaining("\n");
    } finally {
      Files.writeString(file, original);
    }
  }

  /** Gives it a relative path, and variables that would mislead PostgreSQL. */
  private static Process startOtherJvm(String... wrapper) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(wrapper).directory(temporary.toFile());
    builder
        .command()
        .addAll(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                OtherJvm.class.getName(),
                temporary.toRealPath().relativize(home).toString()));
    builder.environment().putAll(Map.of("PGDATA", "nowhere", "PGPORT", "none", "PGTZ", "none"));
    return builder.redirectErrorStream(true).start();
  }

  private static String processGroupOf(String ps, long pid) throws IOException {
    return Command.of(ps, "-o", "pgid=", "-p", "" + pid).output().orElseThrow();
  }

  private static List<String> ask(EmbeddedPostgres postgres, String sql) {
    return Flux.usingWhen(connect(postgres), open -> query(open, sql), PostgresqlConnection::close)
        .collectList()
        .block(PATIENCE);
  }

  private static Flux<String> query(PostgresqlConnection connection, String sql) {
    return connection
        .createStatement(sql)
        .execute()
        .flatMap(result -> result.map(row -> row.get(0, String.class)));
  }

  private static Mono<PostgresqlConnection> connect(EmbeddedPostgres postgres) {
    return new PostgresqlConnectionFactory(
            PostgresqlConnectionConfiguration.builder()
                .socket(postgres.socket().toString())
                .username(postgres.user())
                .database("postgres")
                .build())
        .create();
  }
}
