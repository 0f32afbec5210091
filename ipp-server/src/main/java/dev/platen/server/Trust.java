package dev.platen.server;

import dev.platen.discovery.Announcer;
import dev.platen.tls.Certificates;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the certificates that the settings name. Each failure is a {@link SetupException}. */
final class Trust {
  private Trust() {}

  /** The site's own, or else one that is made and kept in {@code folder}. */
  static Certificates own(Settings settings, Path folder) {
    Optional<Path> certificate = settings.find(Settings.TLS_CERTIFICATE);
    Optional<Path> key = settings.find(Settings.TLS_KEY);
    if (certificate.isEmpty() && key.isPresent()) {
      throw new SetupException("tls-key is set without tls-certificate; set both, or neither.");
    }
    List<String> hosts = new ArrayList<>(settings.list(Settings.LISTEN));
    hosts.add(Announcer.preferredHostName());
    try {
      return certificate.isPresent()
          ? Certificates.fromFiles(certificate.get(), key.orElse(null))
          : Certificates.selfMade(folder, hosts);
    } catch (IOException failure) {
      throw new SetupException(String.valueOf(failure.getMessage()));
    }
  }

  /** The authorities whose word is taken for a printer's certificate. */
  static List<X509Certificate> printerAuthorities(Settings settings) {
    return settings.find(Settings.PRINTER_CA).map(Trust::read).orElse(List.of());
  }

  private static List<X509Certificate> read(Path file) {
    String notPem =
        "printer-ca: %s holds no certificate; give it your authority's, in PEM.".formatted(file);
    try (InputStream pem = Files.newInputStream(file)) {
      List<X509Certificate> found =
          CertificateFactory.getInstance("X.509").generateCertificates(pem).stream()
              .map(X509Certificate.class::cast)
              .toList();
      if (found.isEmpty()) {
        throw new SetupException(notPem);
      }
      return found;
    } catch (CertificateException unreadable) {
      throw new SetupException(notPem);
    } catch (IOException failure) {
      throw new SetupException(
          "printer-ca: cannot read %s: %s; check the path."
              .formatted(file, SetupException.reason(failure)));
    }
  }
}
