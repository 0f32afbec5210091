package dev.platen.drivers.snmp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.snmp4j.PDU;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;

/**
 * A community-based SNMP message, RFC 1157 §4 and RFC 1901 §3. SNMP4J does the encoding; its
 * transport is not used, because a connected socket hears at once that nothing listens.
 *
 * @param version as on the wire: 0 is SNMPv1 and 1 is SNMPv2c
 */
record Message(int version, String community, PDU pdu) {
  /** Empty if it is not SNMP. */
  static Optional<Message> read(ByteBuffer datagram) {
    try {
      BERInputStream in = new BERInputStream(datagram);
      BER.decodeHeader(in, new BER.MutableByte());
      Integer32 version = new Integer32();
      version.decodeBER(in);
      OctetString community = new OctetString();
      community.decodeBER(in);
      PDU pdu = new PDU();
      pdu.decodeBER(in);
      return Optional.of(
          new Message(version.getValue(), new String(community.getValue(), UTF_8), pdu));
    } catch (IOException | RuntimeException unreadable) {
      return Optional.empty();
    }
  }

  byte[] bytes() {
    List<BERSerializable> parts =
        List.of(new Integer32(version), new OctetString(community.getBytes(UTF_8)), pdu);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      BER.encodeHeader(
          out, BER.SEQUENCE, parts.stream().mapToInt(BERSerializable::getBERLength).sum());
      for (BERSerializable part : parts) {
        part.encodeBER(out);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }
}
