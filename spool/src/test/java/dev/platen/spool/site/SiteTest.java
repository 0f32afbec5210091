package dev.platen.spool.site;

import static dev.platen.spool.site.SiteChange.Effect.CREATED;
import static dev.platen.spool.site.SiteChange.Effect.UNCHANGED;
import static dev.platen.spool.site.SiteChange.Effect.UPDATED;
import static dev.platen.testing.TestSpool.soon;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;

import dev.platen.spool.cost.Money;
import dev.platen.spool.site.InvalidPlanException.Mistake;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import dev.platen.spool.site.SitePlan.Section;
import dev.platen.spool.site.SitePlan.UserPlan;
import dev.platen.spool.store.Database;
import dev.platen.testing.FakePrinters;
import dev.platen.testing.TestPostgres;
import dev.platen.testing.TestSpool;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SiteTest {
  private static final UserName ALICE = new UserName("alice");
  private static final QueueSettings PRICED = QueueSettings.priced(TestSpool.TARIFF);

  private final Database database =
      Database.open(TestPostgres.addressOf(TestPostgres.newDatabase()));
  private final Site site = new Site(database, new FakePrinters());

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void applyingAgainChangesOnlyWhatDiffersAndNeverTopsUp() {
    assertThat(site.apply(plan("fake://one", "5.00", "Students")).block())
        .extracting(SiteChange::effect)
        .containsOnly(CREATED);
    Queue before = site.catalog().block().queue("HALL").orElseThrow();

    assertThat(site.apply(plan("fake://one", "9.00", "students")).block())
        .extracting(SiteChange::effect)
        .containsOnly(UNCHANGED);
    assertThat(site.apply(plan("fake://two", "9.00", "staff")).block())
        .extracting(SiteChange::effect)
        .containsExactly(UPDATED, UNCHANGED, UPDATED);

    Queue after = site.catalog().block().queue("hall").orElseThrow();
    assertThat(after.uuid()).isEqualTo(before.uuid());
    assertThat(after.printers().get(0).uri()).hasHost("two");
    assertThat(site.user(ALICE).block().groups()).containsExactly("staff");
    assertThat(site.user(ALICE).flatMap(site::credit).block().balance()).hasToString("5.00");
  }

  @Test
  void aUserWhoPrintedBeforeBeingSetUpStillGetsTheInitialBalance() {
    assertThat(site.userOrNew(ALICE).block().restricted()).isFalse();

    site.apply(plan("fake://one", "5.00", "students")).block();

    assertThat(site.user(ALICE).block().restricted()).isTrue();
    assertThat(site.user(ALICE).flatMap(site::credit).block().balance()).hasToString("5.00");
  }

  @Test
  void aRehearsalAnswersTheSameAndChangesNothing() {
    SitePlan plan = plan("fake://one", "5.00", "students");

    List<SiteChange> rehearsed = site.rehearse(plan).block();

    assertThat(site.user(ALICE).block()).isNull();
    assertThat(site.apply(plan).block()).isEqualTo(rehearsed);
  }

  @Test
  void everyMistakeIsPlacedAndNothingIsApplied() {
    SitePlan plan =
        new SitePlan(
            List.of(
                new PrinterPlan("good", URI.create("fake://one")),
                new PrinterPlan("bad name", URI.create("smb://one"))),
            List.of(
                new QueuePlan("hall", List.of("good", "typo"), PRICED),
                new QueuePlan("Hall", List.of(), PRICED)),
            List.of(
                new UserPlan(ALICE, null, true, List.of()),
                new UserPlan(new UserName("ALICE"), null, true, List.of())));

    InvalidPlanException invalid =
        catchThrowableOfType(InvalidPlanException.class, () -> site.apply(plan).block());

    assertThat(invalid.mistakes())
        .extracting(Mistake::section, Mistake::index, Mistake::key)
        .containsExactly(
            tuple(Section.PRINTERS, 1, null),
            tuple(Section.PRINTERS, 1, "uri"),
            tuple(Section.QUEUES, 0, "printers"),
            tuple(Section.QUEUES, 1, null),
            tuple(Section.QUEUES, 1, "printers"),
            tuple(Section.USERS, 1, null));
    assertThat(site.catalog().block().printer("good")).isEmpty();
  }

  @Test
  void aChangeMadeElsewhereReachesTheCache() {
    Site other = new Site(database, new FakePrinters());
    assertThat(other.catalog().block().queues()).isEmpty();

    site.apply(plan("fake://one", "5.00", "students")).block();

    soon().until(() -> other.catalog().block().queue("hall").isPresent());
  }

  private static SitePlan plan(String uri, String balance, String group) {
    return new SitePlan(
        List.of(new PrinterPlan("hall-1", URI.create(uri))),
        List.of(new QueuePlan("hall", List.of("hall-1"), PRICED)),
        List.of(new UserPlan(ALICE, Money.parse(balance), true, List.of(group))));
  }
}
