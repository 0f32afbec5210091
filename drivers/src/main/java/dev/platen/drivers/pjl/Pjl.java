package dev.platen.drivers.pjl;

import dev.platen.drivers.sending.Names;
import dev.platen.spool.analysis.scan.Paper;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Device;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.PrintOptions.Quality;
import dev.platen.spool.pages.Sides;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The Printer Job Language commands that apply options where there is no protocol to do it. */
final class Pjl {
  /** Universal Exit Language: ends any page language and returns to PJL. */
  static final String UEL = "\033%-12345X";

  static final String PAPER = "PAPER";
  static final String SOURCE = "MEDIASOURCE";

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

  /**
   * The options that will take effect, and the copies. Two sides and grayscale are left out if the
   * data has them already.
   */
  static PrintOptions honoured(Device device, Analysis document, PrintOptions wanted) {
    Capabilities can = device.capabilities();
    boolean speaks = device.quirks().pjl() && LANGUAGES.containsKey(document.format());
    boolean twoSided = speaks && wanted.twoSided() && can.printsDuplex();
    boolean grayscale = wanted.grayscale() && (speaks || !can.printsColor());
    if (document instanceof Analysis.Counted counted) {
      twoSided &= !counted.count().duplex();
      grayscale &= counted.count().colorPages() > 0;
    }
    PageSize media = wanted.media();
    String tray = wanted.tray();
    boolean sized =
        media != null && (isOn(media, document) || (speaks && canChoose(media, document, can)));
    boolean fed = tray != null && (tray.equals("auto") || (speaks && canChoose(tray, can)));
    return new PrintOptions(wanted.copies(), twoSided ? wanted.sides() : null, grayscale, null)
        .withMedia(sized ? media : null)
        .withTray(fed ? tray : null)
        .withQuality(speaks || wanted.quality() == Quality.NORMAL ? wanted.quality() : null);
  }

  /** The variables to set for those of the honoured options that do not come about unaided. */
  static Map<String, String> settings(Device device, Analysis document, PrintOptions honoured) {
    Map<String, String> settings = new LinkedHashMap<>();
    if (honoured.twoSided()) {
      settings.put("DUPLEX", "ON");
      settings.put(
          "BINDING", honoured.sides() == Sides.TWO_SIDED_SHORT_EDGE ? "SHORTEDGE" : "LONGEDGE");
    }
    if (honoured.grayscale() && device.capabilities().printsColor()) {
      settings.put("RENDERMODE", "GRAYSCALE");
    }
    Optional.ofNullable(honoured.media())
        .filter(media -> !isOn(media, document))
        .flatMap(Pjl::paper)
        .ifPresent(paper -> settings.put(PAPER, paper));
    Optional.ofNullable(honoured.tray())
        .flatMap(Pjl::source)
        .ifPresent(source -> settings.put(SOURCE, source));
    // Clients send "normal" unasked, and it is what a printer does anyway.
    if (honoured.quality() != null && honoured.quality() != Quality.NORMAL) {
      settings.put("ECONOMODE", honoured.quality() == Quality.DRAFT ? "ON" : "OFF");
    }
    return settings;
  }

  static String lines(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(each -> line("SET " + each.getKey() + "=" + each.getValue()))
        .collect(Collectors.joining());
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

  private static boolean isOn(PageSize media, Analysis document) {
    return document instanceof Analysis.Counted counted
        && counted.count().runs().stream().allMatch(run -> media.equals(run.size()));
  }

  /** PCL XL states each page's size itself, which outranks PJL. */
  private static boolean canChoose(PageSize media, Analysis document, Capabilities can) {
    return document.format() != DocumentFormat.PCLXL
        && paper(media).isPresent()
        && (can.media().isEmpty() || can.media().contains(media));
  }

  private static boolean canChoose(String tray, Capabilities can) {
    return source(tray).isPresent() && (can.trays().isEmpty() || can.trays().contains(tray));
  }

  private static Optional<String> paper(PageSize media) {
    return Arrays.stream(Paper.values())
        .map(Paper::name)
        .filter(name -> media.equals(Paper.named(name)))
        .findFirst();
  }

  /** Makers agree on no other names. */
  private static Optional<String> source(String tray) {
    if (tray.matches("tray-[1-9]\\d?")) {
      return Optional.of(tray.replace("tray-", "TRAY"));
    }
    return tray.equals("manual") ? Optional.of("MANUALFEED") : Optional.empty();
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
