package dev.platen.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.site.Text;
import java.io.IOException;
import java.text.Normalizer;
import java.util.Arrays;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.Name;

/** DNS names made from, and read as, plain text. A label may hold dots, spaces and UTF-8. */
final class Names {
  static final int LABEL_BYTES = 63;
  static final Name LOCAL = Name.fromConstantString("local.");

  private Names() {}

  /** The name with these labels, in reading order, before {@code parent}. */
  static Name under(Name parent, String... labels) {
    DNSOutput wire = new DNSOutput();
    for (String label : labels) {
      wire.writeCountedString(label.getBytes(UTF_8));
    }
    wire.writeByteArray(parent.toWire());
    try {
      return new Name(wire.toByteArray());
    } catch (IOException e) {
      throw new IllegalArgumentException(Arrays.toString(labels) + " is too long a name.", e);
    }
  }

  static String label(Name name, int index) {
    byte[] counted = name.getLabel(index);
    return new String(counted, 1, counted.length - 1, UTF_8);
  }

  /** One label: as much of {@code text} as leaves room for {@code suffix}, in whole characters. */
  static String shortened(String text, String suffix) {
    String composed = Normalizer.normalize(text, Normalizer.Form.NFC);
    return Text.line(composed, LABEL_BYTES - suffix.getBytes(UTF_8).length) + suffix;
  }
}
