package dev.platen.drivers.wire;

import dev.platen.drivers.sending.Reasons;
import dev.platen.spool.connector.Pins;
import dev.platen.spool.connector.PrinterAwayException;
import dev.platen.spool.device.Device;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Decides whether an encrypted printer is the one that was meant. Nearly all printers sign their
 * own certificates and let them expire, so it is the key that counts.
 */
public final class Trust {
  private final Pins pins;
  private final @Nullable X509ExtendedTrustManager authorities;

  public Trust(Pins pins, List<X509Certificate> siteAuthorities) {
    this.pins = pins;
    this.authorities = siteAuthorities.isEmpty() ? null : trusting(siteAuthorities);
  }

  /** May block, the first time. */
  Handshake handshake(Endpoint printer) throws GeneralSecurityException {
    return new Handshake(printer, authorities);
  }

  /** Fails with {@link PrinterAwayException} unless the finished handshake can be trusted. */
  Mono<Void> check(Device device, Handshake handshake) {
    String shown = handshake.fingerprint();
    String set = device.quirks().fingerprint();
    // A key that an authority vouches for is pinned too, or a later impostor's would be the first.
    return (set != null ? Mono.just(set) : pins.firstSeen(device, shown))
        .single()
        .onErrorMap(
            failure ->
                new PrinterAwayException(
                    "its pinned key cannot be looked up (" + Reasons.of(failure) + ")", failure))
        .filter(expected -> !expected.equals(shown) && (set != null || !handshake.vouchedFor()))
        .flatMap(expected -> Mono.error(changed(expected, shown)));
  }

  private static PrinterAwayException changed(String expected, String shown) {
    String reason =
        ("its key has changed from %s to %s; if the printer was reset or replaced, set the new one"
                + " as fingerprint in its quirks")
            .formatted(expected, shown);
    return new PrinterAwayException(reason, new CertificateException("The key is not trusted."));
  }

  private static X509ExtendedTrustManager trusting(List<X509Certificate> authorities) {
    try {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (X509Certificate authority : authorities) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
      factory.init(store);
      return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException failure) {
      throw new IllegalArgumentException("The site's authorities cannot be used.", failure);
    }
  }
}
