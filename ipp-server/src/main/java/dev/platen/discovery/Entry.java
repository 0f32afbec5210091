package dev.platen.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Compression;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.NSECRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;
import org.xbill.DNS.WireParseException;

/**
 * A resource record of class IN. Two are equal when they state the same thing, whatever their time
 * to live. dnsjava's records are not used for this: they take the cache-flush bit for part of the
 * class, and encode themselves for every comparison.
 */
final class Entry {
  /** Seconds, for records that hold or name a host, and for all others: RFC 6762 §10. */
  private static final long HOST_TTL = 120;

  private static final long OTHER_TTL = 4500;

  /** The cache-flush bit of a record, and the unicast-response bit of a question. */
  static final int TOP_BIT = 0x8000;

  /** The order that settles a tie between probes, RFC 6762 §8.2. */
  static final Comparator<Entry> LEXICAL =
      Comparator.comparingInt(Entry::type).thenComparing(Entry::data, Arrays::compareUnsigned);

  private static final int SRV_FIXED_BYTES = 6;

  private final Name name;
  private final int type;
  private final long ttl;

  /** The data is these bytes, and then the target if there is one. */
  private final byte[] fixed;

  private final @Nullable Name target;
  private final int hash;

  private Entry(Name name, int type, long ttl, byte[] fixed, @Nullable Name target) {
    this.name = name;
    this.type = type;
    this.ttl = ttl;
    this.fixed = fixed;
    this.target = target;
    hash = Objects.hash(name, type, Arrays.hashCode(fixed), target);
  }

  static Entry pointer(Name name, Name target) {
    return new Entry(name, Type.PTR, OTHER_TTL, new byte[0], target);
  }

  static Entry service(Name name, int port, Name host) {
    byte[] fixed = ByteBuffer.allocate(SRV_FIXED_BYTES).putShort(4, (short) port).array();
    return new Entry(name, Type.SRV, HOST_TTL, fixed, host);
  }

  /** With no strings it holds one empty string, RFC 6763 §6.1. */
  static Entry text(Name name, List<String> strings) {
    DNSOutput data = new DNSOutput();
    for (String each : strings.isEmpty() ? List.of("") : strings) {
      data.writeCountedString(each.getBytes(UTF_8));
    }
    return new Entry(name, Type.TXT, OTHER_TTL, data.toByteArray(), null);
  }

  static Entry address(Name host, InetAddress address) {
    int type = address instanceof Inet4Address ? Type.A : Type.AAAA;
    return new Entry(host, type, HOST_TTL, address.getAddress(), null);
  }

  /** Says that a name has these types and no other, RFC 6762 §6.1. */
  static Entry only(Name name, int... types) {
    byte[] data = new NSECRecord(name, DClass.IN, 0, name, types).rdataToWireCanonical();
    return new Entry(name, Type.NSEC, HOST_TTL, data, null);
  }

  /** Empty for a record of another class, such as OPT. Either way it is consumed. */
  static Optional<Entry> read(DNSInput in) throws WireParseException {
    Name name = new Name(in);
    int type = in.readU16();
    int recordClass = in.readU16() & ~TOP_BIT;
    long ttl = in.readU32();
    int length = in.readU16();
    int end = in.current() + length;
    byte[] fixed =
        in.readByteArray(type == Type.PTR ? 0 : type == Type.SRV ? SRV_FIXED_BYTES : length);
    Name target = type == Type.PTR || type == Type.SRV ? new Name(in) : null;
    if (in.current() != end) {
      throw new WireParseException("The data does not have its stated length.");
    }
    return recordClass == DClass.IN
        ? Optional.of(new Entry(name, type, ttl, fixed, target))
        : Optional.empty();
  }

  void write(DNSOutput out, Compression names, boolean cacheFlush, boolean compressTarget) {
    name.toWire(out, names);
    out.writeU16(type);
    out.writeU16(cacheFlush ? DClass.IN | TOP_BIT : DClass.IN);
    out.writeU32(ttl);
    int lengthAt = out.current();
    out.writeU16(0);
    out.writeByteArray(fixed);
    if (target != null) {
      target.toWire(out, compressTarget ? names : null);
    }
    out.writeU16At(out.current() - lengthAt - 2, lengthAt);
  }

  Name name() {
    return name;
  }

  int type() {
    return type;
  }

  long ttl() {
    return ttl;
  }

  /** The time to live that we publish a record of this type with. */
  long fullTtl() {
    return type == Type.PTR || type == Type.TXT ? OTHER_TTL : HOST_TTL;
  }

  Entry withTtl(long seconds) {
    return new Entry(name, type, seconds, fixed, target);
  }

  /** Whether one host alone may answer for this name. Pointers are shared, RFC 6762 §2. */
  boolean unique() {
    return type != Type.PTR;
  }

  /** Of a PTR or SRV record. */
  Name target() {
    return requireNonNull(target);
  }

  /** Of an SRV record. */
  int port() {
    return Short.toUnsignedInt(ByteBuffer.wrap(fixed).getShort(4));
  }

  /** Of a TXT record, up to any string that runs past the end. */
  List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (int at = 0; at < fixed.length; ) {
      int length = Byte.toUnsignedInt(fixed[at++]);
      if (at + length <= fixed.length) {
        strings.add(new String(fixed, at, length, UTF_8));
      }
      at += length;
    }
    return strings;
  }

  /** Uncompressed. */
  byte[] data() {
    DNSOutput out = new DNSOutput();
    out.writeByteArray(fixed);
    if (target != null) {
      target.toWire(out, null);
    }
    return out.toByteArray();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Entry that
        && hash == that.hash
        && type == that.type
        && name.equals(that.name)
        && Arrays.equals(fixed, that.fixed)
        && Objects.equals(target, that.target);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** A line of a zone file, RFC 1035 §5.1. */
  @Override
  public String toString() {
    return String.valueOf(org.xbill.DNS.Record.newRecord(name, type, DClass.IN, ttl, data()));
  }
}
