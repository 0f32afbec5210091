package dev.platen.spool.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * SHA-256 in hex: how tokens and other short-lived or random secrets are stored. Not for passwords.
 */
public final class Digest {
  private Digest() {}

  public static String of(String secret) {
    return of(secret.getBytes(UTF_8));
  }

  public static String of(byte[] secret) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(secret));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JDK has SHA-256.", e);
    }
  }
}
