package dev.platen.tls;

import java.io.IOException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The site's own PEM files. They are read whole each time, which no way of swapping them fools. */
final class SiteFiles implements Source {
  private final Path certificateFile;
  private final Path keyFile;
  private @Nullable Identity lastRead;
  private @Nullable Identity lastChecked;

  SiteFiles(Path certificateFile, Path keyFile) {
    this.certificateFile = certificateFile;
    this.keyFile = keyFile;
  }

  @Override
  public Identity read(Instant now) throws IOException {
    List<X509Certificate> certificates = new PemFile(certificateFile).certificates();
    Identity read = new Identity(new PemFile(keyFile).key(), certificates);
    if (lastChecked == null || !read.equals(lastRead)) {
      lastChecked = new Identity(read.key(), chainOf(read.key(), certificates));
      lastRead = read;
    }
    return lastChecked;
  }

  /** TLS wants the server's own certificate first and each issuer next; bundles come any way. */
  private List<X509Certificate> chainOf(PrivateKey key, List<X509Certificate> certificates)
      throws IOException {
    List<X509Certificate> chain = new ArrayList<>();
    Optional<X509Certificate> next =
        certificates.stream().filter(each -> Keys.arePair(key, each.getPublicKey())).findFirst();
    while (next.isPresent()) {
      X509Certificate last = next.get();
      chain.add(last);
      next =
          certificates.stream()
              .filter(each -> !chain.contains(each))
              .filter(each -> each.getSubjectX500Principal().equals(last.getIssuerX500Principal()))
              .findFirst();
    }
    if (chain.isEmpty()) {
      throw new IOException(
          "The TLS key in %s does not match the certificate in %s; use the pair that was issued together."
              .formatted(keyFile, certificateFile));
    }
    return Stream.concat(chain.stream(), certificates.stream()).distinct().toList();
  }
}
