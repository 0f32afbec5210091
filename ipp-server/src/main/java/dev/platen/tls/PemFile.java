package dev.platen.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A file of PEM blocks (RFC 7468). Each failure is one line that names the file and the cure. */
final class PemFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final Pattern BEGIN = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----");

  private record Block(String label, String body) {
    byte[] bytes() {
      return Base64.getMimeDecoder().decode(body);
    }
  }

  private final Path path;
  private final List<Block> blocks = new ArrayList<>();

  PemFile(Path path) throws IOException {
    this.path = path;
    // PEM is ASCII, so this is all it takes to read the UTF-16 that PowerShell saves.
    String text = new String(bytes(), ISO_8859_1).replace("\0", "");
    Matcher begin = BEGIN.matcher(text);
    int end = 0;
    while (begin.find(end)) {
      end = text.indexOf("-----END " + begin.group(1) + "-----", begin.end());
      if (end < 0) {
        throw fault("is cut short; copy it again");
      }
      blocks.add(new Block(begin.group(1), text.substring(begin.end(), end)));
    }
  }

  static String text(String label, byte[] bytes) {
    String body = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(bytes);
    return "-----BEGIN %s-----\n%s\n-----END %s-----\n".formatted(label, body, label);
  }

  /** At least one, in the file's order. */
  List<X509Certificate> certificates() throws IOException {
    List<X509Certificate> found = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (Block block : blocks) {
        if (block.label().equals("CERTIFICATE")) {
          InputStream der = new ByteArrayInputStream(block.bytes());
          found.add((X509Certificate) factory.generateCertificate(der));
        }
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw fault("has a damaged certificate; copy it again");
    }
    if (found.isEmpty()) {
      throw fault("has no certificate; name a PEM file with a BEGIN CERTIFICATE line");
    }
    return found;
  }

  PrivateKey key() throws IOException {
    Block block =
        blocks.stream()
            .filter(each -> each.label().endsWith("PRIVATE KEY"))
            .findFirst()
            .orElseThrow(() -> fault("has no private key; name the key's PEM file with --tls-key"));
    if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
      throw fault("has an encrypted key; decrypt it with: openssl pkey -in OLD -out NEW");
    }
    try {
      return Keys.decode(block.label(), block.bytes());
    } catch (GeneralSecurityException | IOException | RuntimeException e) {
      throw fault("has a key that is damaged, or is not RSA, EC or EdDSA; use another");
    }
  }

  private byte[] bytes() throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(MOST_BYTES + 1);
    } catch (NoSuchFileException e) {
      throw fault("does not exist; check the path");
    } catch (AccessDeniedException e) {
      throw fault("may not be read; let the user that Platen runs as read it");
    } catch (IOException e) {
      throw fault("cannot be read (%s); check the path".formatted(e.getMessage()));
    }
    if (bytes.length > MOST_BYTES) {
      throw fault("is larger than 1 MB; name a PEM file");
    }
    return bytes;
  }

  private IOException fault(String what) {
    return new IOException("The TLS file %s %s.".formatted(path, what));
  }
}
