package dev.platen.tls;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A certificate that Platen makes, keeps and renews. The key is made once and never replaced, since
 * Android refuses a printer whose key has changed.
 */
final class SelfMade implements Source {
  /** Apple's clients refuse a certificate that is valid for more than 825 days. */
  private static final Duration LIFE = Duration.ofDays(820);

  private static final Duration RENEWAL = Duration.ofDays(60);

  /** For clients whose clock is behind. */
  private static final Duration BACKDATING = Duration.ofDays(2);

  private final Path folder;
  private final Path keyFile;
  private final Path certificateFile;
  private final HostNames names;
  private final SiteFiles files;
  private @Nullable Identity current;

  SelfMade(Path folder, HostNames names) {
    this.folder = folder;
    this.names = names;
    keyFile = folder.resolve("key.pem");
    certificateFile = folder.resolve("certificate.pem");
    files = new SiteFiles(certificateFile, keyFile);
  }

  @Override
  public Identity read(Instant now) throws IOException {
    Optional<Identity> fit =
        Optional.ofNullable(current).or(() -> kept(now)).filter(each -> isFit(each, now));
    current = fit.isPresent() ? fit.get() : renewed(now);
    return current;
  }

  private Optional<Identity> kept(Instant now) {
    try {
      return Optional.of(files.read(now)).filter(each -> names.areIn(each.chain().get(0)));
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private static boolean isFit(Identity identity, Instant now) {
    return identity.isValidAt(now) && identity.isValidAt(now.plus(RENEWAL));
  }

  private Identity renewed(Instant now) throws IOException {
    try {
      Instant from = now.minus(BACKDATING);
      byte[] certificate = Signer.sign(key(), names.all(), from, from.plus(LIFE));
      save(certificateFile, PemFile.text("CERTIFICATE", certificate));
      return files.read(now);
    } catch (GeneralSecurityException e) {
      throw unusableKey(e);
    }
  }

  private PrivateKey key() throws IOException, GeneralSecurityException {
    if (Files.exists(keyFile)) {
      try {
        return new PemFile(keyFile).key();
      } catch (IOException e) {
        throw unusableKey(e);
      }
    }
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(new ECGenParameterSpec("secp256r1"));
    PrivateKey key = current == null ? generator.generateKeyPair().getPrivate() : current.key();
    save(keyFile, PemFile.text("PRIVATE KEY", key.getEncoded()));
    return key;
  }

  private IOException unusableKey(Exception cause) {
    return new IOException(
        "The TLS key %s cannot be read or is damaged; restore it, or delete it to get a new one, which devices must then accept again."
            .formatted(keyFile),
        cause);
  }

  private void save(Path file, String text) throws IOException {
    try {
      Files.createDirectories(folder);
      Path draft = Files.createTempFile(folder, "draft", null); // Its mode is 0600.
      try {
        Files.move(Files.writeString(draft, text, WRITE, SYNC), file, ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new IOException(
          "Cannot write %s; check that the disk has room and that this user may write there."
              .formatted(file),
          e);
    }
  }
}
