package dev.platen.drivers.wire;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.unix.RawUnixChannelOption;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/**
 * What the printer's end of a connection has acknowledged, from Linux's {@code struct tcp_info}. A
 * finished write says only that our own kernel has the bytes: without this, a printer that hung up
 * just before a short document looks the same as one that hung up after it.
 *
 * @param acknowledged our bytes that it has, and one more for our half-close
 * @param received its bytes that we have, and one more for its orderly close
 * @param over whether the connection has ended, so that the counts are final
 */
record Receipt(long acknowledged, long received, boolean over) {
  private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));
  private static final int IPPROTO_TCP = 6;
  private static final int TCP_INFO = 11;
  private static final int TCP_CLOSE = 7;
  private static final int STATE = 0;
  private static final int BYTES_ACKED = 120;
  private static final int BYTES_RECEIVED = 128;
  private static final RawUnixChannelOption OPTION =
      new RawUnixChannelOption("TCP_INFO", IPPROTO_TCP, TCP_INFO, BYTES_RECEIVED + Long.BYTES);

  /** Empty where the system does not tell. */
  static Optional<Receipt> of(Channel channel) {
    try {
      return Optional.ofNullable(LINUX ? channel.config().getOption(OPTION) : null)
          .map(Receipt::read)
          .filter(receipt -> receipt.acknowledged >= 0);
    } catch (ChannelException closed) {
      return Optional.empty();
    }
  }

  private static Receipt read(ByteBuffer raw) {
    ByteBuffer info = raw.clear().order(ByteOrder.nativeOrder());
    // The opening SYN counts as one byte, so a kernel that keeps no count yields -1.
    return new Receipt(
        info.getLong(BYTES_ACKED) - 1, info.getLong(BYTES_RECEIVED), info.get(STATE) == TCP_CLOSE);
  }
}
