package dev.platen.drivers;

import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.util.Map;

/** The Printer Job Language commands that apply options where there is no protocol to do it. */
final class Pjl {
  /** Universal Exit Language: ends any page language and returns to PJL. */
  static final String UEL = "\033%-12345X";

  /** The longest job name that PJL allows. */
  private static final int MOST_NAME = 80;

  private static final Map<DocumentFormat, String> LANGUAGES =
      Map.of(
          DocumentFormat.PDF, "PDF",
          DocumentFormat.POSTSCRIPT, "POSTSCRIPT",
          DocumentFormat.PCL5, "PCL",
          DocumentFormat.PCLXL, "PCLXL",
          DocumentFormat.TEXT, "PCL");

  private Pjl() {}

  /** The options that PJL can apply and that would change something, and the copies. */
  static PrintOptions needed(Analysis document, PrintOptions wanted) {
    boolean twoSided = LANGUAGES.containsKey(document.format()) && wanted.twoSided();
    boolean grayscale = LANGUAGES.containsKey(document.format()) && wanted.grayscale();
    if (document instanceof Analysis.Counted counted) {
      twoSided &= !counted.count().duplex();
      grayscale &= counted.count().colorPages() > 0;
    }
    return new PrintOptions(wanted.copies(), twoSided ? wanted.sides() : null, grayscale, null);
  }

  static String settings(PrintOptions options) {
    String edge = options.sides() == Sides.TWO_SIDED_SHORT_EDGE ? "SHORTEDGE" : "LONGEDGE";
    return (options.twoSided() ? line("SET DUPLEX=ON") + line("SET BINDING=" + edge) : "")
        + (options.grayscale() ? line("SET RENDERMODE=GRAYSCALE") : "");
  }

  static String enter(DocumentFormat format) {
    return line("ENTER LANGUAGE=" + LANGUAGES.get(format));
  }

  static String beginJob(Parcel parcel) {
    return line("JOB NAME=" + quoted(parcel.jobName()))
        + line("SET USERNAME=" + quoted(parcel.user()));
  }

  static String endJob() {
    return UEL + line("EOJ") + UEL;
  }

  /** PJL strings have no escapes and no agreed character set, so only plain ASCII is safe. */
  private static String quoted(String name) {
    String plain = Names.unaccented(name).replace('"', '\'').replaceAll("[^ -~]", "_");
    return '"' + Names.cut(plain, MOST_NAME) + '"';
  }

  private static String line(String command) {
    return "@PJL " + command + "\r\n";
  }
}
