package dev.platen.tls;

import io.netty.util.NetUtil;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.interfaces.ECPrivateKey;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.crypto.ec.CustomNamedCurves;
import org.bouncycastle.math.ec.ECPoint;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** Makes a self-signed certificate, with the names and key usage that Apple's clients ask for. */
final class Signer {
  /** RFC 5280's ub-common-name. */
  private static final int LONGEST_COMMON_NAME = 64;

  private Signer() {}

  /** The certificate in DER. {@code key} is a P-256 key. */
  static byte[] sign(PrivateKey key, List<String> names, Instant from, Instant until)
      throws IOException, GeneralSecurityException {
    String common =
        names.stream().filter(name -> name.length() <= LONGEST_COMMON_NAME).findFirst().orElse("");
    X500Name subject =
        new X500NameBuilder().addRDN(BCStyle.O, "Platen").addRDN(BCStyle.CN, common).build();
    BigInteger serial = new BigInteger(127, new SecureRandom()).add(BigInteger.ONE);
    GeneralName[] alternatives = names.stream().map(Signer::general).toArray(GeneralName[]::new);
    try {
      return new X509v3CertificateBuilder(
              subject, serial, Date.from(from), Date.from(until), subject, publicHalf(key))
          .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
          .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
          .addExtension(
              Extension.extendedKeyUsage,
              false,
              new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth))
          .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(alternatives))
          .build(new JcaContentSignerBuilder("SHA256withECDSA").build(key))
          .getEncoded();
    } catch (OperatorCreationException e) {
      throw new GeneralSecurityException(e);
    }
  }

  /** Worked out from the private key, so that the key outlives a lost certificate. */
  private static SubjectPublicKeyInfo publicHalf(PrivateKey key) throws GeneralSecurityException {
    AlgorithmIdentifier kind =
        PrivateKeyInfo.getInstance(key.getEncoded()).getPrivateKeyAlgorithm();
    if (!(key instanceof ECPrivateKey ec)
        || !SECObjectIdentifiers.secp256r1.equals(kind.getParameters())) {
      throw new GeneralSecurityException("it is not a P-256 key");
    }
    ECPoint generator = CustomNamedCurves.getByOID(SECObjectIdentifiers.secp256r1).getG();
    return new SubjectPublicKeyInfo(kind, generator.multiply(ec.getS()).getEncoded(false));
  }

  private static GeneralName general(String name) {
    boolean address = NetUtil.createByteArrayFromIpAddressString(name) != null;
    return new GeneralName(address ? GeneralName.iPAddress : GeneralName.dNSName, name);
  }
}
