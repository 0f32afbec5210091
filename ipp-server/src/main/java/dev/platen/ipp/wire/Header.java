package dev.platen.ipp.wire;

/**
 * The first eight bytes of a request.
 *
 * @param version major in the high byte, minor in the low
 */
public record Header(int version, int operation, int requestId) {
  static final int BYTES = 8;

  /** Stands in when not even a header arrived. */
  static final Header UNKNOWN = new Header(0x0101, 0, 0);

  public boolean versionSupported() {
    return version >> 8 == 1 || version >> 8 == 2;
  }

  /** The client's version, or the nearest that we speak, RFC 8011 §4.1.8. */
  int replyVersion() {
    return versionSupported() ? version : version < 0x0100 ? 0x0101 : 0x0200;
  }
}
