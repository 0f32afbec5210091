package dev.platen.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.profile.QueueProfile;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.site.Access;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;

/** A queue's TXT strings, by Bonjour Printing and PWG 5100.14. */
final class TxtKeys {
  private static final int STRING_BYTES = 255;

  private final List<String> strings = new ArrayList<>();

  private TxtKeys() {}

  /** What matters most comes first, for clients that read only the start of a long record. */
  static TxtKeys ipp(QueueProfile profile, String adminUrl, boolean mopria) {
    // Clients escape rp themselves when they make a URI of it.
    return common(profile, URLDecoder.decode(profile.resource(), UTF_8), adminUrl)
        .put("air", profile.login() == Access.Login.PASSWORD ? "username,password" : "")
        .put("TLS", "1.2")
        .list("URF", profile.urf())
        .put("kind", "document")
        .put("priority", "0")
        .put("mopria-certified", mopria ? "1.3" : "");
  }

  /** A higher number is a lower priority: IPP can say why a job is refused, and LPD cannot. */
  static TxtKeys lpd(QueueProfile profile, String adminUrl) {
    return common(profile, profile.queue().name(), adminUrl).put("priority", "50");
  }

  /** The keys by which a desktop picks a driver, and which no driverless client needs. */
  TxtKeys withDeviceId(QueueProfile profile) {
    return put("usb_MFG", QueueProfile.MAKE)
        .put("usb_MDL", QueueProfile.MODEL)
        .put("usb_CMD", profile.commands());
  }

  List<String> strings() {
    return List.copyOf(strings);
  }

  private static TxtKeys common(QueueProfile profile, String resource, String adminUrl) {
    Capabilities can = profile.capabilities();
    return new TxtKeys()
        .put("txtvers", "1")
        .put("qtotal", "1")
        .put("rp", resource)
        .put("ty", QueueProfile.MAKE_AND_MODEL)
        .list("pdl", profile.mediaTypes())
        .put("UUID", profile.queue().uuid().toString())
        .put("Color", can.printsColor() ? "T" : "F")
        .put("Duplex", can.printsDuplex() ? "T" : "F")
        .put("note", profile.location())
        .put("adminurl", adminUrl)
        .put("product", "(" + QueueProfile.MAKE_AND_MODEL + ")")
        .put("PaperMax", paperMax(can.media()));
  }

  /** By the short edge, so that Letter falls in with A4 and Legal, and Tabloid with A3. */
  private static String paperMax(List<PageSize> media) {
    int millimetres = media.stream().mapToInt(PageSize::width).max().orElse(0) / 100;
    if (millimetres < 210) {
      return "<legal-A4";
    } else if (millimetres < 279) {
      return "legal-A4";
    } else if (millimetres < 420) {
      return "tabloid-A3";
    }
    return millimetres <= 432 ? "isoC-A2" : ">isoC-A2";
  }

  /** Keeps as many whole values as one string holds. */
  private TxtKeys list(String key, List<String> values) {
    int count = values.size();
    while (!fits(key, String.join(",", values.subList(0, count)))) {
      count--;
    }
    return put(key, String.join(",", values.subList(0, count)));
  }

  /** A key with no value, or with one that would have to be cut, is left out. */
  private TxtKeys put(String key, String value) {
    if (!value.isEmpty() && fits(key, value)) {
      strings.add(key + "=" + value);
    }
    return this;
  }

  private static boolean fits(String key, String value) {
    return (key + "=" + value).getBytes(UTF_8).length <= STRING_BYTES;
  }
}
