package dev.platen.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.site.Access;
import dev.platen.spool.site.Queue;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;

/** A queue as a printer. What nobody has said of it is that of a sensible office printer. */
public record QueueProfile(Queue queue) {
  public static final String MAKE = "Platen";
  public static final String MODEL = "Queue";
  public static final String MAKE_AND_MODEL = MAKE + " " + MODEL;

  /** PDF first: clients take the first that they can make, and it is by far the smallest. */
  private static final List<DocumentFormat> DRIVERLESS =
      List.of(
          DocumentFormat.PDF, DocumentFormat.PWG_RASTER, DocumentFormat.URF, DocumentFormat.JPEG);

  private static final Capabilities SENSIBLE =
      new Capabilities(
          DRIVERLESS,
          true,
          true,
          List.of(PageSize.A4, PageSize.LETTER),
          List.of(),
          List.of(150, 300, 600),
          20,
          Capabilities.SheetBack.NORMAL,
          List.of());

  /** With nothing left unknown. */
  public Capabilities capabilities() {
    return queue.capabilities().orElse(SENSIBLE);
  }

  /** The path of its IPP address, without the leading slash. */
  public String resource() {
    return resource(queue.name());
  }

  public static String resource(String queueName) {
    return "ipp/print/" + URLEncoder.encode(queueName, UTF_8);
  }

  /** The name that people see in a print dialog. */
  public String title() {
    String description = queue.settings().listing().description();
    return description.isEmpty() ? queue.name() : description;
  }

  public String location() {
    return queue.settings().listing().location();
  }

  public Access.Login login() {
    return queue.settings().access().login();
  }

  /** A queue that takes personal addresses only would be found by everyone and usable by nobody. */
  public boolean advertised() {
    return queue.settings().listing().advertised() && login() != Access.Login.ADDRESS;
  }

  public List<String> mediaTypes() {
    return capabilities().formats().stream().map(DocumentFormat::mediaType).toList();
  }

  /**
   * Apple's raster capabilities, for {@code urf-supported} and the TXT key URF. Empty without URF.
   */
  public List<String> urf() {
    Capabilities can = capabilities();
    if (!can.takes(DocumentFormat.URF)) {
      return List.of();
    }
    // A client may pick the lowest resolution listed, and 150 dpi is too coarse for text.
    List<Integer> fine = can.resolutions().stream().filter(dpi -> dpi >= 300).toList();
    List<String> tokens = new ArrayList<>(List.of("V1.4", "CP1", "PQ3-4-5", "W8"));
    tokens.add(
        (fine.isEmpty() ? can.resolutions() : fine)
            .stream().map(String::valueOf).collect(joining("-", "RS", "")));
    if (can.printsColor()) {
      tokens.add("SRGB24");
    }
    if (can.printsDuplex()) {
      tokens.add("DM" + duplexMode(can));
    }
    return tokens;
  }

  /** The IEEE 1284 command set: what {@code printer-device-id} and the TXT key usb_CMD list. */
  public String commands() {
    return capabilities().formats().stream()
        .map(QueueProfile::command)
        .distinct()
        .collect(joining(","));
  }

  public String deviceId() {
    return "MFG:%s;MDL:%s;CMD:%s;CLS:PRINTER;".formatted(MAKE, MODEL, commands());
  }

  private static int duplexMode(Capabilities can) {
    return switch (requireNonNull(can.sheetBack())) {
      case NORMAL -> 1;
      case FLIPPED -> 2;
      case ROTATED -> 3;
      case MANUAL_TUMBLE -> 4;
    };
  }

  private static String command(DocumentFormat format) {
    return switch (format) {
      case PWG_RASTER -> "PWGRaster";
      case PCL5 -> "PCL";
      default -> format.name();
    };
  }
}
