package dev.platen.spool.analysis.scan;

/** The compression methods that PCL 5 and PCL XL share, and two that only PCL 5 has. */
public enum Packing {
  NONE,
  RUN_LENGTH,
  PACK_BITS,
  DELTA,
  REPLACEMENT_DELTA;

  /** Whether a row is given as its differences from the row before. */
  boolean isDelta() {
    return this == DELTA || this == REPLACEMENT_DELTA;
  }
}
