package dev.platen.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

/** A key and its certificates, the server's own first. */
record Identity(PrivateKey key, List<X509Certificate> chain) {
  /**
   * Java sends no TLS 1.3 session ticket if sessions outlive the seven days that a ticket may.
   * libcups takes a ticket for the start of a reply, and waits for the rest instead of sending.
   */
  private static final int SESSION_SECONDS = 700_000;

  private static final int SESSIONS = 1_000;

  static {
    // With such sessions Java would promise a TLS 1.2 ticket and then send none, which fails the
    // handshake with GnuTLS and OpenSSL. This property is the only way to withhold the promise.
    System.setProperty("jdk.tls.server.enableSessionTicketExtension", "false");
  }

  Instant expiry() {
    return chain.get(0).getNotAfter().toInstant();
  }

  boolean isValidAt(Instant time) {
    return !time.isBefore(chain.get(0).getNotBefore().toInstant()) && time.isBefore(expiry());
  }

  SSLContext context() throws IOException {
    try {
      char[] noPassword = {};
      KeyStore store = KeyStore.getInstance("JKS"); // In memory only; PKCS#12 is slow by design.
      store.load(null, null);
      store.setKeyEntry("server", key, noPassword, chain.toArray(X509Certificate[]::new));
      KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
      keys.init(store, noPassword);
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), new TrustManager[0], null);
      context.getServerSessionContext().setSessionTimeout(SESSION_SECONDS);
      context.getServerSessionContext().setSessionCacheSize(SESSIONS);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException(
          "Java cannot use the TLS certificate (%s); get one with an RSA or P-256 key."
              .formatted(e.getMessage()),
          e);
    }
  }

  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().getName();
  }
}
