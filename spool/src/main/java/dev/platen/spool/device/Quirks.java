package dev.platen.spool.device;

import dev.platen.spool.store.Tokens;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one printer must be treated differently. They are settings, never guessed from a model's
 * name. Each connector reads those of its own protocol.
 *
 * @param follow whether to ask the printer how each job ends
 * @param ippVersion the only version to speak; null finds the newest that works
 * @param fingerprint SHA-256 of the public key that an encrypted printer must show, in small
 *     hexadecimal digits. It outranks the pin and the site's authorities.
 * @param pjl whether the printer understands PJL; if not, no option is applied through it
 * @param pause how long the printer needs after one job's connection before the next
 */
public record Quirks(
    boolean follow,
    @Nullable IppVersion ippVersion,
    @Nullable String fingerprint,
    boolean pjl,
    Duration pause,
    Lpd lpd,
    Snmp snmp) {
  public static final Quirks NONE =
      new Quirks(
          true,
          null,
          null,
          true,
          Duration.ZERO,
          new Lpd(false, false),
          new Snmp(true, "public", 161));

  /** The versions of IPP that printers are spoken to in. */
  public enum IppVersion {
    V1_0,
    V1_1,
    V2_0
  }

  /**
   * Where LPD devices differ.
   *
   * @param reservedPort whether to connect from a port of 721 to 731, as RFC 1179 §3.1 has it
   * @param dataFirst whether the data file goes before the control file
   */
  public record Lpd(boolean reservedPort, boolean dataFirst) {}

  /** Whether and how a printer that has no IPP is asked how it is. */
  public record Snmp(boolean enabled, String community, int port) {
    /** A community serves as a password, so it stays out of logs. */
    @Override
    public String toString() {
      return "Snmp[enabled=" + enabled + ", port=" + port + "]";
    }
  }

  public Tokens tokens() {
    return new Tokens()
        .add("follow", follow)
        .add("ipp-version", ippVersion)
        .add("fingerprint", fingerprint)
        .add("pjl", pjl)
        .add("pause-ms", pause.toMillis())
        .add("lpd-reserved-port", lpd.reservedPort)
        .add("lpd-data-first", lpd.dataFirst)
        .add("snmp", snmp.enabled)
        .add("snmp-community", snmp.community)
        .add("snmp-port", snmp.port);
  }

  public static Quirks of(Tokens stored) {
    return new Quirks(
        stored.flag("follow").orElse(NONE.follow),
        stored.constant("ipp-version", IppVersion.class).orElse(null),
        stored.text("fingerprint").orElse(null),
        stored.flag("pjl").orElse(NONE.pjl),
        stored.integer("pause-ms").map(Duration::ofMillis).orElse(NONE.pause),
        new Lpd(
            stored.flag("lpd-reserved-port").orElse(NONE.lpd.reservedPort),
            stored.flag("lpd-data-first").orElse(NONE.lpd.dataFirst)),
        new Snmp(
            stored.flag("snmp").orElse(NONE.snmp.enabled),
            stored.text("snmp-community").orElse(NONE.snmp.community),
            stored.integer("snmp-port").orElse(NONE.snmp.port)));
  }
}
