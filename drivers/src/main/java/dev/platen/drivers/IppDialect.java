package dev.platen.drivers;

/**
 * The protocol versions that a printer is spoken to in.
 *
 * @param version as on the wire: 0x0101 is IPP 1.1
 */
record IppDialect(int version, boolean oldHttp) {
  static final IppDialect NEWEST = new IppDialect(0x0200, false);

  boolean hasOlder() {
    return version > 0x0100;
  }

  IppDialect older() {
    return new IppDialect(version > 0x0101 ? 0x0101 : 0x0100, oldHttp);
  }

  IppDialect noNewerThan(int other) {
    return other < version && hasOlder() ? older().noNewerThan(other) : this;
  }

  IppDialect overOldHttp() {
    return new IppDialect(version, true);
  }
}
