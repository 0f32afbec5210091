package dev.platen.http;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows what one connection is waiting for, and cuts it when that takes too long. Its one timer
 * never sleeps longer than the shortest limit, so a request only has to note the time. It is told
 * things on the connection's event loop; any thread may ask {@link #isWorking} and {@link #cut}.
 */
final class Watchdog {
  private static final Logger LOG = LoggerFactory.getLogger(Watchdog.class);

  private enum Awaited {
    REQUEST,
    HEAD,
    HANDLER,
    LEFTOVERS
  }

  private final Channel channel;
  private final Limits limits;
  private final long longestSleep;
  private volatile Awaited awaited = Awaited.REQUEST;
  private long since = System.nanoTime();
  private int unanswered;
  private boolean inBody;
  private int unsent;
  private long sendingSince;
  private @Nullable Future<?> timer;

  Watchdog(Channel channel, Limits limits) {
    this.channel = channel;
    this.limits = limits;
    longestSleep = limits.shortest().toNanos();
  }

  void start() {
    check();
    channel.closeFuture().addListener(closed -> stop());
  }

  void bytesArrived() {
    if (awaited == Awaited.REQUEST) {
      await(Awaited.HEAD);
    } else if (awaited == Awaited.HANDLER) {
      since = System.nanoTime();
    }
  }

  void handshakeEnded() {
    if (awaited == Awaited.HEAD) {
      await(Awaited.REQUEST);
    }
  }

  void requestBegan(boolean hasBody) {
    unanswered++;
    inBody = hasBody;
    await(Awaited.HANDLER);
  }

  void requestEnded() {
    inBody = false;
    if (unanswered == 0) {
      await(Awaited.REQUEST);
    }
  }

  void replyEnded() {
    unanswered = Math.max(0, unanswered - 1);
    await(unanswered > 0 ? Awaited.HANDLER : inBody ? Awaited.LEFTOVERS : Awaited.REQUEST);
  }

  void lingering() {
    await(Awaited.LEFTOVERS);
  }

  void writeBegan() {
    if (unsent++ == 0) {
      sendingSince = System.nanoTime();
    }
  }

  void writeEnded() {
    unsent--;
    sendingSince = System.nanoTime();
    if (awaited == Awaited.REQUEST) {
      since = sendingSince;
    }
  }

  int unanswered() {
    return unanswered;
  }

  /** Whether more is on its way from the client, to judge by what has come. */
  boolean expectsMore() {
    return inBody || unanswered > 0;
  }

  boolean isWorking() {
    return awaited == Awaited.HANDLER;
  }

  /** Closes at once, past the handlers that would take their leave first. */
  void cut(Object reason) {
    LOG.debug("Closing the connection from {}: {}", channel.remoteAddress(), reason);
    ChannelHandlerContext first = channel.pipeline().firstContext();
    var unused = first == null ? channel.close() : first.close();
  }

  private void await(Awaited next) {
    awaited = next;
    since = System.nanoTime();
  }

  private void check() {
    long now = System.nanoTime();
    long forClient =
        switch (awaited) {
          case REQUEST -> unsent > 0 ? longestSleep : left(limits.idle(), since, now);
          case HEAD -> left(limits.head(), since, now);
          case LEFTOVERS -> left(limits.leftovers(), since, now);
          case HANDLER ->
              inBody && unanswered == 1 ? left(limits.body(), since, now) : longestSleep;
        };
    long forReader = unsent > 0 ? left(limits.reply(), sendingSince, now) : longestSleep;
    if (forClient <= 0 || forReader <= 0) {
      cut(forReader <= 0 ? "it does not take its reply" : "waited too long for " + awaited);
    } else {
      long sleep = Math.min(longestSleep, Math.min(forClient, forReader));
      timer = channel.eventLoop().schedule(this::check, sleep, TimeUnit.NANOSECONDS);
    }
  }

  private void stop() {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  private static long left(Duration limit, long since, long now) {
    return limit.toNanos() - (now - since);
  }
}
