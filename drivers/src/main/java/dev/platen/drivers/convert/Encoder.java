package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.platen.spool.pages.PageSize;
import java.io.IOException;
import java.io.OutputStream;

/** A printer language in which each side is one bitmap. */
interface Encoder {
  void beginJob(OutputStream out, int sides) throws IOException;

  /** Whatever depends on a side's place in the job. Sides are numbered from 1. */
  default void beginSide(OutputStream out, PageSize paper, int number) throws IOException {}

  /** The same bytes are used again for each copy. */
  void side(OutputStream out, Bitmap bitmap, PageSize paper, boolean back) throws IOException;

  default void endJob(OutputStream out) throws IOException {}

  static void print(OutputStream out, String ascii) throws IOException {
    out.write(ascii.getBytes(US_ASCII));
  }
}
