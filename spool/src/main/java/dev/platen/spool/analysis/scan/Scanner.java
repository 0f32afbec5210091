package dev.platen.spool.analysis.scan;

import java.nio.ByteBuffer;

/**
 * Reads one language's part of a job, a chunk at a time.
 *
 * <p>A scanner need not remember half a token. It leaves the token unread, and is shown those bytes
 * again with more behind them. It gives the same answer wherever the chunks are cut as long as the
 * buffer's limit decides only whether it waits, never what a token means. Payloads, which can be of
 * any length, are passed with a count of the bytes still to come.
 */
public interface Scanner {
  /** No token is longer, so a scanner always leaves fewer bytes than this unread. */
  int LONGEST_TOKEN = 4096;

  /**
   * Reads what it can, and moves the position past it.
   *
   * @param data borrowed, and little-endian
   * @param last whether the document ends at the limit
   * @return whether the language has ended, so that something else starts at the position
   * @throws dev.platen.spool.pages.UncountableException if the pages cannot be known
   */
  boolean scan(ByteBuffer data, boolean last);

  /** The language or the document has ended: counts the page in hand, if it would print. */
  void finish();
}
