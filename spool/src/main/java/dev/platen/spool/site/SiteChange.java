package dev.platen.spool.site;

/** What applying a plan did, or would do, to one thing that it names. */
public record SiteChange(SitePlan.Section section, String name, Effect effect) {
  /** How the thing differs afterwards. */
  public enum Effect {
    CREATED,
    UPDATED,
    UNCHANGED
  }
}
