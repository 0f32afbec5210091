package dev.platen.spool.cost;

/**
 * How an account stands.
 *
 * @param reserved the part of the balance that waiting jobs have a claim on
 */
public record Credit(Money balance, Money reserved) {
  public boolean covers(Money cost) {
    return cost.isZero() || !cost.exceeds(balance.minus(reserved));
  }

  /** Tells the owner why a job is refused, given its cost in words. */
  public String shortfall(String cost) {
    String claimed =
        reserved.isZero() ? "" : ", of which " + reserved + " is reserved for other jobs";
    return "This job costs %s and your balance is %s%s; add credit or print fewer pages."
        .formatted(cost, balance, claimed);
  }
}
