package dev.platen.spool.cost;

import dev.platen.spool.store.Sql;
import java.math.BigDecimal;
import java.util.Map;
import reactor.core.publisher.Mono;

/**
 * The only code that moves money. Each move is one statement that adds an entry and updates the
 * account's sums, inside the caller's transaction, so it commits with the job's state or not at
 * all. Unique indexes refuse a second opening balance and a second settlement.
 */
public final class Ledger {
  private Ledger() {}

  public static Mono<Credit> credit(Sql sql, int account) {
    return sql.one(
        "SELECT balance, reserved FROM accounts WHERE id = $1",
        row -> new Credit(Money.of(row.decimal("balance")), Money.of(row.decimal("reserved"))),
        account);
  }

  /** Gives each account its opening balance. None may have had one before. */
  public static Mono<Void> open(Sql sql, Map<Integer, Money> balances) {
    return sql.run(
        """
        WITH entries AS (
          INSERT INTO ledger_entries (account_id, kind, balance_change, reserved_change)
          SELECT account, 'opening', balance, 0
          FROM unnest($1::integer[], $2::numeric[]) AS given (account, balance)
          RETURNING account_id, balance_change)
        UPDATE accounts SET balance = balance + balance_change FROM entries WHERE id = account_id
        """,
        balances.keySet().toArray(Integer[]::new),
        balances.values().stream().map(Money::decimal).toArray(BigDecimal[]::new));
  }

  /**
   * Sets credit aside for a job, or frees some if the amount is negative. The test and the change
   * are one update of the account's row, so racing jobs cannot both spend the same credit.
   *
   * @return false if the account's owner is restricted and has too little
   */
  public static Mono<Boolean> reserve(Sql sql, int account, int job, Money amount) {
    if (amount.isZero()) {
      return Mono.just(true);
    }
    return sql.one(
            """
            WITH account AS (
              UPDATE accounts a SET reserved = reserved + $3 FROM users u
              WHERE a.id = $1 AND u.id = a.owner_id
                AND ($3 < 0 OR NOT u.restricted OR a.balance - a.reserved >= $3)
              RETURNING a.id)
            INSERT INTO ledger_entries (account_id, job_id, kind, balance_change, reserved_change)
            SELECT id, $2, 'reserve', 0, $3 FROM account RETURNING id
            """,
            row -> true,
            account,
            job,
            amount.decimal())
        .defaultIfEmpty(false);
  }

  /** Ends a job's reservation: takes {@code charge} from the balance and hands the rest back. */
  public static Mono<Void> settle(Sql sql, int account, int job, Money reserved, Money charge) {
    if (charge.exceeds(reserved)) {
      return Mono.error(
          new IllegalArgumentException(
              "Job %d would be charged %s with only %s reserved."
                  .formatted(job, charge, reserved)));
    }
    if (reserved.isZero()) {
      return Mono.empty();
    }
    return sql.run(
        """
        WITH account AS (
          UPDATE accounts SET balance = balance - $4, reserved = reserved - $5 WHERE id = $1)
        INSERT INTO ledger_entries (account_id, job_id, kind, balance_change, reserved_change)
        VALUES ($1, $2, $3, -$4::numeric, -$5::numeric)
        """,
        account,
        job,
        charge.isZero() ? "hand-back" : "settle",
        charge.decimal(),
        reserved.decimal());
  }
}
