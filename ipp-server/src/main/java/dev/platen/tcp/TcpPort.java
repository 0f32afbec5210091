package dev.platen.tcp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpResources;

/** A listening port that holds one conversation on each connection. */
public final class TcpPort implements AutoCloseable {
  private static final Duration DRAIN = Duration.ofSeconds(10);
  private static final Duration LAST_WORDS = Duration.ofSeconds(5);

  private final Limits limits;
  private final Refusals refusals;
  private final Function<Connection, Mono<Void>> conversation;
  private final Map<Channel, Inbox> open = new ConcurrentHashMap<>();
  private final Map<InetAddress, Integer> openBySender = new ConcurrentHashMap<>();
  private final Channel listener;
  private volatile boolean draining;

  /**
   * Blocks until the port listens. The exception's message is one line with the cause and cure.
   *
   * @param setting the one that chooses another port, for that message
   * @param conversation is never cancelled; unless it ends with {@link Connection#finish}, the
   *     connection is reset
   */
  public TcpPort(
      InetSocketAddress address,
      String setting,
      Limits limits,
      Refusals refusals,
      Function<Connection, Mono<Void>> conversation)
      throws IOException {
    this.limits = limits;
    this.refusals = refusals;
    this.conversation = conversation;
    ChannelFuture bound = bootstrap().bind(address).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(
          "Cannot listen on %s port %d: it is taken, or not allowed. Stop the program that uses it, or choose another with %s."
              .formatted(address.getHostString(), address.getPort(), setting),
          bound.cause());
    }
    listener = bound.channel();
  }

  public int port() {
    return ((InetSocketAddress) listener.localAddress()).getPort();
  }

  /** Stops listening, gives the transfers under way some time, and refuses the rest. Blocks. */
  @Override
  public void close() {
    draining = true;
    listener.close().awaitUninterruptibly();
    open.values().forEach(Inbox::drain);
    awaitConversations(DRAIN);
    open.values().forEach(Inbox::interrupt);
    awaitConversations(LAST_WORDS);
    open.keySet().forEach(channel -> channel.close().awaitUninterruptibly());
  }

  private ServerBootstrap bootstrap() {
    return new ServerBootstrap()
        // NIO, since epoll reads on without being asked once the sender has closed its side.
        .group(TcpResources.get().onServer(false))
        .channel(NioServerSocketChannel.class)
        .option(ChannelOption.SO_BACKLOG, 4096)
        .childOption(ChannelOption.AUTO_READ, false)
        .childOption(ChannelOption.ALLOW_HALF_CLOSURE, true)
        .childOption(ChannelOption.SO_KEEPALIVE, true)
        // Any close but a deliberate one is a reset, even the kernel's after a crash.
        .childOption(ChannelOption.SO_LINGER, 0)
        .childHandler(
            new ChannelInitializer<SocketChannel>() {
              @Override
              protected void initChannel(SocketChannel channel) {
                converse(channel);
              }
            });
  }

  private void converse(SocketChannel channel) {
    InetAddress sender = channel.remoteAddress().getAddress();
    Inbox inbox = new Inbox(channel, limits.lifetime());
    channel.pipeline().addLast(inbox);
    open.put(channel, inbox);
    int ofSender = openBySender.merge(sender, 1, Integer::sum);
    if (draining) {
      inbox.drain();
    }
    if (ofSender > limits.connectionsOfOne() || open.size() > limits.connections()) {
      refusals.turnAway(sender, tooMany());
      end(channel, sender, inbox);
      return;
    }
    Mono.defer(() -> conversation.apply(new Connection(channel, sender, inbox, limits)))
        .onErrorResume(failure -> refusals.refuse(sender, failure).then())
        .doFinally(signal -> end(channel, sender, inbox))
        .subscribe();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private void end(Channel channel, InetAddress sender, Inbox inbox) {
    inbox.release();
    openBySender.computeIfPresent(sender, (same, count) -> count == 1 ? null : count - 1);
    open.remove(channel);
    channel.close();
  }

  private Refusal tooMany() {
    return new Refusal(
        Refusal.Reason.TOO_MANY_CONNECTIONS,
        "The port takes %d connections at a time, and %d from one address; open fewer."
            .formatted(limits.connections(), limits.connectionsOfOne()));
  }

  private void awaitConversations(Duration atMost) {
    Flux.interval(Duration.ZERO, Duration.ofMillis(20))
        .onBackpressureDrop()
        .takeUntil(tick -> open.isEmpty())
        .take(atMost)
        .blockLast();
  }
}
