package dev.platen.cli;

import dev.platen.spool.pages.PageCount;

/** How {@code platen analyze} shows its results: a line for each file, as soon as it is done. */
interface Report {
  void counted(String file, PageCount count);

  void failed(String file, String reason);
}
