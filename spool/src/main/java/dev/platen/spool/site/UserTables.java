package dev.platen.spool.site;

import static dev.platen.spool.site.SiteChange.Effect.CREATED;
import static dev.platen.spool.site.SiteChange.Effect.UNCHANGED;
import static dev.platen.spool.site.SiteChange.Effect.UPDATED;
import static java.util.Objects.requireNonNull;
import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import dev.platen.spool.cost.Ledger;
import dev.platen.spool.cost.Money;
import dev.platen.spool.site.SiteChange.Effect;
import dev.platen.spool.site.SitePlan.Section;
import dev.platen.spool.site.SitePlan.UserPlan;
import dev.platen.spool.store.Sql;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Reads and writes one organization's users, a whole list to a statement. */
record UserTables(Sql sql, int organization) {
  /** A user, and whether their account has had its opening balance. */
  private record Stored(User user, boolean opened) {}

  Mono<User> find(UserName name) {
    return load(List.of(name)).mapNotNull(users -> users.get(name)).map(Stored::user);
  }

  /** Adds those who are not there yet, unrestricted and with an empty account. */
  Mono<Void> addMissing(List<UserName> names) {
    return sql.run(
        """
        WITH added AS (
          INSERT INTO users (organization_id, name)
          SELECT $1, given FROM unnest($2::text[]) given
          WHERE NOT EXISTS (SELECT FROM users WHERE organization_id = $1 AND name = given)
          ON CONFLICT DO NOTHING RETURNING id)
        INSERT INTO accounts (organization_id, owner_id) SELECT $1, id FROM added
        """,
        organization,
        texts(names));
  }

  Mono<List<SiteChange>> apply(List<UserPlan> plans) {
    return load(plans.stream().map(UserPlan::name).toList())
        .flatMap(
            before -> {
              List<SiteChange> changes = new ArrayList<>();
              List<UserPlan> different = new ArrayList<>();
              for (UserPlan plan : plans) {
                Effect effect = effect(plan, before.get(plan.name()));
                changes.add(new SiteChange(Section.USERS, plan.name().text(), effect));
                if (effect != UNCHANGED) {
                  different.add(plan);
                }
              }
              return write(different).thenReturn(changes);
            });
  }

  private static Effect effect(UserPlan plan, @Nullable Stored before) {
    if (before == null) {
      return CREATED;
    }
    boolean same =
        plan.restricted() == before.user().restricted()
            && plan.groups().equals(before.user().groups())
            && (plan.passwordHash() == null
                || plan.passwordHash().equals(before.user().passwordHash()))
            && (plan.initialBalance() == null || before.opened());
    return same ? UNCHANGED : UPDATED;
  }

  private Mono<Void> write(List<UserPlan> plans) {
    List<UserName> names = plans.stream().map(UserPlan::name).toList();
    return addMissing(names)
        .then(load(names))
        .flatMap(
            stored -> {
              Map<Integer, UserPlan> byUser = new HashMap<>();
              Map<Integer, Money> openings = new HashMap<>();
              for (UserPlan plan : plans) {
                Stored now = requireNonNull(stored.get(plan.name()));
                byUser.put(now.user().id(), plan);
                if (plan.initialBalance() != null && !now.opened()) {
                  openings.put(now.user().account(), plan.initialBalance());
                }
              }
              return update(byUser).then(setGroups(byUser)).then(Ledger.open(sql, openings));
            });
  }

  private Mono<Void> update(Map<Integer, UserPlan> plans) {
    return sql.run(
        """
        UPDATE users SET restricted = given.restricted, password_hash = coalesce(nullif(hash, ''), password_hash)
        FROM unnest($1::integer[], $2::boolean[], $3::text[]) AS given (id, restricted, hash)
        WHERE users.id = given.id
        """,
        plans.keySet().toArray(Integer[]::new),
        plans.values().stream().map(UserPlan::restricted).toArray(Boolean[]::new),
        plans.values().stream()
            .map(plan -> Objects.toString(plan.passwordHash(), ""))
            .toArray(String[]::new));
  }

  private Mono<Void> setGroups(Map<Integer, UserPlan> plans) {
    List<Integer> members = new ArrayList<>();
    List<String> groups = new ArrayList<>();
    plans.forEach(
        (user, plan) -> {
          plan.groups().forEach(group -> members.add(user));
          groups.addAll(plan.groups());
        });
    Object users = plans.keySet().toArray(Integer[]::new);
    return sql.run("DELETE FROM group_members WHERE user_id = ANY($1)", users)
        .then(
            sql.run(
                "INSERT INTO groups (organization_id, name) SELECT $1, unnest($2::text[]) ON CONFLICT DO NOTHING",
                organization,
                groups.stream().distinct().toArray(String[]::new)))
        .then(
            sql.run(
                """
                INSERT INTO group_members SELECT member, g.id
                FROM unnest($2::integer[], $3::text[]) AS given (member, name)
                JOIN groups g ON g.organization_id = $1 AND g.name = given.name
                """,
                organization,
                members.toArray(Integer[]::new),
                groups.toArray(String[]::new)));
  }

  private Mono<Map<UserName, Stored>> load(List<UserName> names) {
    return sql.all(
            """
            SELECT u.id, u.name, u.restricted, u.password_hash,
              (SELECT id FROM accounts WHERE owner_id = u.id) AS account,
              EXISTS (SELECT FROM accounts a JOIN ledger_entries e ON e.account_id = a.id
                      WHERE a.owner_id = u.id AND e.kind = 'opening') AS opened,
              ARRAY(SELECT g.name FROM group_members m JOIN groups g ON g.id = m.group_id
                    WHERE m.user_id = u.id) AS groups
            FROM unnest($2::text[]) given JOIN users u ON u.organization_id = $1 AND u.name = given
            """,
            row ->
                new Stored(
                    new User(
                        row.integer("id"),
                        new UserName(row.text("name")),
                        row.integer("account"),
                        row.flag("restricted"),
                        Arrays.asList(row.get("groups", String[].class)),
                        row.orNull("password_hash", String.class)),
                    row.flag("opened")),
            organization,
            texts(names))
        .map(rows -> rows.stream().collect(toMap(stored -> stored.user().name(), identity())));
  }

  private static String[] texts(List<UserName> names) {
    return names.stream().map(UserName::text).toArray(String[]::new);
  }
}
