package dev.platen.cli;

import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageSize;
import java.io.PrintWriter;

/** Results for people. The file's name comes last, where its length moves no column. */
final class TableReport implements Report {
  private static final String ROW = "%-10s %7s %7s %6s  %-6s  %-22s  %-5s  %s%n";

  private final PrintWriter out;
  private final PrintWriter err;
  private boolean headed;

  TableReport(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public void counted(String file, PageCount count) {
    if (!headed) {
      out.printf(ROW, "FORMAT", "PAGES", "COLOR", "COPIES", "DUPLEX", "MEDIA", "EXACT", "FILE");
      headed = true;
    }
    out.printf(
        ROW,
        count.format().keyword(),
        count.pages(),
        count.colorPages(),
        count.copies(),
        count.duplex() ? "yes" : "no",
        count.media().map(PageSize::pwgName).orElse("-"),
        count.exact() ? "yes" : "no",
        Main.printable(file));
  }

  @Override
  public void failed(String file, String reason) {
    err.println(Main.printable("platen: " + file + ": " + reason));
  }
}
