package dev.platen.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.sec.ECPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/** Reads private keys, and tells which public key is theirs. */
final class Keys {
  private Keys() {}

  static PrivateKey decode(String pemLabel, byte[] der)
      throws GeneralSecurityException, IOException {
    byte[] pkcs8 =
        switch (pemLabel) {
          case "RSA PRIVATE KEY" -> OlderForms.fromPkcs1(der);
          case "EC PRIVATE KEY" -> OlderForms.fromSec1(der);
          default -> der;
        };
    InvalidKeySpecException unknown = new InvalidKeySpecException(pemLabel);
    for (String algorithm : List.of("EC", "RSA", "EdDSA")) {
      try {
        return KeyFactory.getInstance(algorithm).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      } catch (InvalidKeySpecException other) {
        unknown.addSuppressed(other);
      }
    }
    throw unknown;
  }

  static boolean arePair(PrivateKey secret, PublicKey shown) {
    try {
      Signature signature =
          Signature.getInstance(
              switch (secret.getAlgorithm()) {
                case "EC" -> "SHA256withECDSA";
                case "RSA" -> "SHA256withRSA";
                default -> secret.getAlgorithm();
              });
      signature.initSign(secret);
      signature.update((byte) 0);
      byte[] signed = signature.sign();
      signature.initVerify(shown);
      signature.update((byte) 0);
      return signature.verify(signed);
    } catch (GeneralSecurityException ofAnotherKind) {
      return false;
    }
  }

  /** A class apart, so that a start without such a key does not wait for Bouncy Castle to load. */
  private static final class OlderForms {
    static byte[] fromPkcs1(byte[] der) throws IOException {
      var rsa = new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE);
      return new PrivateKeyInfo(rsa, RSAPrivateKey.getInstance(der)).getEncoded();
    }

    static byte[] fromSec1(byte[] der) throws IOException {
      ECPrivateKey key = ECPrivateKey.getInstance(der);
      var curve =
          new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, key.getParametersObject());
      return new PrivateKeyInfo(curve, key).getEncoded();
    }
  }
}
