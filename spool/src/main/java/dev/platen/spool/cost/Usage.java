package dev.platen.spool.cost;

/** What some printing takes, over all its copies. */
public record Usage(long sides, long colorSides, long sheets, Money cost) {
  public static final Usage NONE = new Usage(0, 0, 0, Money.ZERO);

  public Usage plus(Usage other) {
    return new Usage(
        Math.addExact(sides, other.sides),
        Math.addExact(colorSides, other.colorSides),
        Math.addExact(sheets, other.sheets),
        cost.plus(other.cost));
  }

  /** The same paper at no more than {@code limit}. */
  public Usage costingAtMost(Money limit) {
    return new Usage(sides, colorSides, sheets, cost.min(limit));
  }
}
