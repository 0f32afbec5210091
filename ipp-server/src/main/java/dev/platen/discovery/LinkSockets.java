package dev.platen.discovery;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.EventLoop;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Port 5353 on one link, shared with any other responder on this machine (RFC 6762 §15.1).
 *
 * <p>Java does not say by which interface or to which address a datagram came, so each link has a
 * socket of its own for the group, and one for each address. Only one program can have a port's
 * unicasts; if another has them already, they are left to it.
 */
final class LinkSockets {
  private static final Logger LOG = LoggerFactory.getLogger(LinkSockets.class);
  private static final byte[] GROUP_V4 = NetUtil.createByteArrayFromIpAddressString("224.0.0.251");
  private static final byte[] GROUP_V6 = NetUtil.createByteArrayFromIpAddressString("ff02::fb");
  private static final int BUFFER_BYTES = 1 << 20;

  /** Elsewhere a socket that is bound to a group's address cannot send. */
  private static final boolean BINDS_TO_GROUP = "Linux".equals(System.getProperty("os.name"));

  private final Link link;
  private final EventLoop loop;
  private final BiConsumer<byte[], Sender> receiver;
  private final InetSocketAddress group;
  private final List<Channel> channels = new ArrayList<>();
  private @Nullable Throwable failure;

  /** Joins the group. This and every instance method must be called on {@code loop}. */
  LinkSockets(Link link, EventLoop loop, BiConsumer<byte[], Sender> receiver) throws IOException {
    this.link = link;
    this.loop = loop;
    this.receiver = receiver;
    NetworkInterface card = NetworkInterface.getByIndex(link.index());
    if (card == null) {
      throw new SocketException("The interface has gone");
    }
    InetAddress address =
        link.ipv6()
            ? Inet6Address.getByAddress(null, GROUP_V6, link.index())
            : InetAddress.getByAddress(GROUP_V4);
    group = new InetSocketAddress(address, Link.PORT);
    open(
        false,
        socket -> {
          socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
          socket.setOption(StandardSocketOptions.SO_RCVBUF, BUFFER_BYTES);
          socket.setOption(StandardSocketOptions.IP_MULTICAST_IF, card);
          socket.setOption(StandardSocketOptions.IP_MULTICAST_TTL, 255);
          socket.bind(BINDS_TO_GROUP ? group : new InetSocketAddress(Link.PORT));
          socket.join(address, card);
        });
  }

  /** The JDK and Netty read files when they make their first socket: not on an event loop, then. */
  static void prepare() {
    try (DatagramChannel first = DatagramChannel.open()) {
      new NioDatagramChannel(first).unsafe().closeForcibly();
    } catch (IOException e) {
      LOG.debug("No UDP socket can be opened.", e);
    }
  }

  /** Also takes queries that are sent straight to the link's addresses, if nobody else does. */
  void takeUnicasts() {
    for (InetAddress address : link.addresses()) {
      try {
        if ((address instanceof Inet6Address) == link.ipv6()) {
          open(
              true,
              socket -> {
                // Without the option this fails if the port is in use. With it, others can follow.
                socket.bind(new InetSocketAddress(address, Link.PORT));
                socket.setOption(StandardSocketOptions.SO_REUSEADDR, true);
              });
        }
      } catch (IOException e) {
        LOG.debug("Unicast mDNS queries to {} are left to others: {}", address, e.getMessage());
      }
    }
  }

  void multicast(byte[] packet) {
    send(channels.get(0), packet, group)
        .addListener(sent -> failure = sent.isSuccess() ? failure : sent.cause());
  }

  /** Why a multicast could not be sent, if one could not. */
  Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing can be done about a failure to close.
  void close() {
    channels.forEach(Channel::close);
  }

  private interface Setup {
    void apply(DatagramChannel socket) throws IOException;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // On the loop, registering is done at once.
  private void open(boolean direct, Setup setup) throws IOException {
    DatagramChannel socket =
        DatagramChannel.open(
            link.ipv6() ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
    try {
      setup.apply(socket);
    } catch (IOException | RuntimeException e) {
      socket.close();
      throw e;
    }
    Channel channel = new NioDatagramChannel(socket);
    channel.config().setRecvByteBufAllocator(new FixedRecvByteBufAllocator(Packet.MOST_BYTES));
    channel.pipeline().addLast(new Reader(direct));
    loop.register(channel);
    channels.add(channel);
  }

  private static ChannelFuture send(Channel channel, byte[] packet, InetSocketAddress to) {
    return channel.isWritable()
        ? channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(packet), to))
        // A link that is stuck loses the packet, as any link may; memory does not fill with them.
        : channel.newSucceededFuture();
  }

  private final class Reader extends SimpleChannelInboundHandler<DatagramPacket> {
    private final boolean direct;

    Reader(boolean direct) {
      this.direct = direct;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // An asker that has gone is no fault of the link.
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket datagram) {
      InetSocketAddress from = datagram.sender();
      receiver.accept(
          ByteBufUtil.getBytes(datagram.content()),
          new Sender(from, direct, reply -> send(context.channel(), reply, from)));
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      LOG.debug("An mDNS packet on {} was dropped.", link, cause);
    }
  }
}
