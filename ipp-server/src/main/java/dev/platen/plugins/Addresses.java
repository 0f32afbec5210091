package dev.platen.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.platen.spool.site.Text;
import java.net.URI;
import java.net.URLEncoder;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;

/** The addresses {@code command://NAME} and {@code provider://NAME/ID}, and the names in them. */
final class Addresses {
  /** Leaves room for a number within the site's 127 bytes. */
  private static final int NAME_BYTES = 120;

  private Addresses() {}

  static boolean isCommand(URI address) {
    return "command".equalsIgnoreCase(address.getScheme());
  }

  static boolean isProvider(URI address) {
    return "provider".equalsIgnoreCase(address.getScheme());
  }

  static URI of(String providerKey, String id) {
    return URI.create("provider://" + encoded(providerKey) + "/" + encoded(id));
  }

  /** The {@link #key} of the command or the provider. */
  static String owner(URI address) {
    return Normalizer.normalize(
            Objects.requireNonNullElse(address.getAuthority(), ""), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /** What follows the owner: for a provider, its printer's id. */
  static String id(URI address) {
    return Objects.requireNonNullElse(address.getPath(), "").replaceFirst("^/", "");
  }

  static String key(String name) {
    return legal(name).toLowerCase(Locale.ROOT);
  }

  /** The nearest name that a printer or a queue may have. */
  static String legal(String name) {
    String joined =
        Normalizer.normalize(name, Normalizer.Form.NFC)
            .replaceAll("-*+(?:[^\\p{L}\\p{M}\\p{N}._-]++-*+)++", "-")
            .replaceFirst("^[^\\p{L}\\p{N}]++", "");
    String cut = Text.line(joined, NAME_BYTES).replaceFirst("-++$", "");
    return cut.isEmpty() ? "printer" : cut;
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }
}
