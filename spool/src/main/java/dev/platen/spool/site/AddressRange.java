package dev.platen.spool.site;

import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;

/** An address, or a network in CIDR form. Names are never looked up. */
public record AddressRange(InetAddress network, int prefix) {
  /**
   * Reads {@code 192.0.2.7}, {@code 192.0.2.0/24} or the IPv6 forms.
   *
   * @throws IllegalArgumentException with the cause and the cure
   */
  public static AddressRange parse(String text) {
    String[] parts = text.strip().split("/", 2);
    InetAddress network = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    if (network != null && (parts.length == 1 || parts[1].matches("\\d{1,3}"))) {
      int bits = network.getAddress().length * Byte.SIZE;
      int prefix = parts.length == 1 ? bits : Integer.parseInt(parts[1]);
      if (prefix <= bits) {
        return new AddressRange(network, prefix);
      }
    }
    throw new IllegalArgumentException(
        "\"%s\" is not an address or a range; write it as 192.0.2.7, 192.0.2.0/24 or 2001:db8::/32."
            .formatted(text));
  }

  public boolean contains(InetAddress address) {
    byte[] ours = network.getAddress();
    byte[] theirs = address.getAddress();
    return ours.length == theirs.length
        && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength()
            <= ours.length * Byte.SIZE - prefix;
  }

  @Override
  public String toString() {
    return NetUtil.toAddressString(network) + "/" + prefix;
  }
}
