package dev.platen.drivers.snmp;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.VariableBinding;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.util.retry.Retry;

/** One printer's SNMP agent, for one inspection. It is asked one question at a time. */
final class Agent extends SimpleChannelInboundHandler<DatagramPacket> {
  private static final Duration WAIT = Duration.ofMillis(650);
  private static final int RETRIES = 2;

  private record Question(int id, Sinks.One<Message> answer) {}

  private final String community;
  private volatile @Nullable Channel channel;
  private volatile @Nullable Question open;

  /** Both are tried, until one is answered: printers have either switched off. */
  private volatile List<Integer> versions =
      List.of(SnmpConstants.version2c, SnmpConstants.version1);

  Agent(String community) {
    this.community = community;
  }

  /** GetNext, the one way to read a table in both versions. Fails if there is no answer. */
  Mono<PDU> next(List<OID> after) {
    return Mono.defer(
        () -> {
          PDU request = new PDU(PDU.GETNEXT, after.stream().map(VariableBinding::new).toList());
          Question question =
              new Question(ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE), Sinks.one());
          request.setRequestID(new Integer32(question.id));
          open = question;
          return Mono.fromRunnable(() -> send(request))
              .then(question.answer.asMono())
              .timeout(WAIT)
              .retryWhen(Retry.max(RETRIES).filter(TimeoutException.class::isInstance))
              .doOnNext(answer -> versions = List.of(answer.version()))
              .map(Message::pdu);
        });
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    channel = context.channel();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
    Question question = open;
    if (question != null) {
      Message.read(ByteBuffer.wrap(ByteBufUtil.getBytes(packet.content())))
          .filter(heard -> heard.pdu().getType() == PDU.RESPONSE)
          .filter(heard -> heard.pdu().getRequestID().getValue() == question.id)
          .ifPresent(question.answer::tryEmitValue);
    }
  }

  /** Most often the host's word that nothing listens on the port. */
  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
    giveUp(failure);
  }

  private void send(PDU request) {
    for (int version : versions) {
      requireNonNull(channel)
          .writeAndFlush(Unpooled.wrappedBuffer(new Message(version, community, request).bytes()))
          .addListener(
              sent -> {
                if (!sent.isSuccess()) {
                  giveUp(sent.cause());
                }
              });
    }
  }

  private void giveUp(Throwable failure) {
    Question question = open;
    if (question != null) {
      question.answer.tryEmitError(failure);
    }
  }
}
