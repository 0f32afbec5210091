package dev.platen.spool.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.platen.testing.TestPostgres;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class DatabaseTest {
  @Test
  void writesShareCommitsAndOneThatFailsHarmsNoOther() {
    try (Database database = Database.open(newDatabase())) {
      database
          .run(
              "CREATE TABLE numbers (n integer CHECK (n <> 13), commit text DEFAULT pg_current_xact_id())")
          .block();

      List<Integer> failed =
          Flux.range(0, 400)
              .flatMap(
                  n ->
                      database
                          .write(sql -> sql.run("INSERT INTO numbers VALUES ($1)", n))
                          .then(Mono.<Integer>empty())
                          .onErrorReturn(n),
                  400)
              .collectList()
              .block();

      List<String> commits =
          database.all("SELECT commit FROM numbers", row -> row.text("commit")).block();
      assertThat(failed).containsExactly(13);
      assertThat(commits).hasSize(399);
      assertThat(Set.copyOf(commits).size()).isLessThan(399);
    }
  }

  @Test
  void aSecondServerAndANewerFormatAreRefusedInOneLine() {
    DatabaseAddress address = newDatabase();
    try (Database first = Database.open(address)) {
      assertThatThrownBy(() -> Database.open(address))
          .hasMessageStartingWith("Another Platen server");
      first.run("INSERT INTO migrations (version) VALUES (999)").block();
    }

    assertThatThrownBy(() -> Database.open(address)).hasMessageContaining("format version 999");
  }

  @Test
  void aMissingDatabaseIsNamed() {
    assertThatThrownBy(() -> Database.open(DatabaseAddress.parse(TestPostgres.urlOf("absent"))))
        .isInstanceOf(DatabaseException.class)
        .hasMessageContaining("\"absent\" does not exist")
        .hasMessageNotContaining("\n");
  }

  @Test
  void readsAUrlAsLibpqDoesAndNeverShowsItsPassword() {
    DatabaseAddress address =
        DatabaseAddress.parse("postgres://print%20er:s3cret+@x@db_1:6543/platen?sslmode=require");

    assertThat(address).hasToString("database \"platen\" at db_1:6543 as user \"print er\"");
  }

  @ParameterizedTest
  @CsvSource({
    "mysql://u:s3cret@db/platen, not a PostgreSQL URL",
    "postgresql://u:s3cret/x@db/platen, percent-encoded",
    "postgresql://u:s3cret%@db/platen, %25",
    "postgresql://u:s3cret@db:99999/platen, 1 to 65535",
    "postgresql://u:s3cret@db/platen?ssl=true, unknown parameter",
  })
  void explainsABadUrlWithoutItsPassword(String url, String cure) {
    assertThatThrownBy(() -> DatabaseAddress.parse(url))
        .hasMessageContaining(cure)
        .hasMessageNotContaining("s3cret")
        .hasNoCause();
  }

  private static DatabaseAddress newDatabase() {
    return TestPostgres.addressOf(TestPostgres.newDatabase());
  }
}
