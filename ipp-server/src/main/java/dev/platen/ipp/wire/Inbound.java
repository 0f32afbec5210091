package dev.platen.ipp.wire;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.util.concurrent.EventExecutor;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;

/**
 * A request's body, pulled one chunk at a time by one reader after another: attributes, document,
 * leftovers. Reactor Netty allows a body only one subscriber, and drops it when that one cancels.
 * Everything here runs on the connection's event loop.
 */
final class Inbound {
  /** Takes what it can of the body. */
  interface Reader {
    /**
     * Borrows {@code chunk}, which may be empty, and reads from it.
     *
     * @param last whether the body ends with this chunk
     * @return true to be called again as soon as there is more, having read all of this chunk
     */
    boolean read(ByteBuf chunk, boolean last);

    /** Its last call: the connection broke, time ran out, or {@link #read} threw. */
    void fail(Throwable failure);
  }

  private final EventExecutor loop;
  private final Source source = new Source();
  private ByteBuf chunk = Unpooled.EMPTY_BUFFER;
  private @Nullable Reader reader;
  private @Nullable Throwable failure;
  private @Nullable Future<?> alarm;
  private long received;
  private boolean asked;
  private volatile boolean ended;
  private boolean pumping;
  private boolean pumpAgain;

  /** Subscribing is what makes Reactor Netty answer {@code Expect: 100-continue}. */
  Inbound(Flux<ByteBuf> body, EventExecutor loop) {
    this.loop = loop;
    body.subscribe(source);
  }

  void run(Runnable task) {
    if (loop.inEventLoop()) {
      task.run();
    } else {
      loop.execute(task);
    }
  }

  void handTo(Reader next) {
    reader = next;
    pump();
  }

  /** Ends the turn of {@code done}, unless it has ended already. */
  void leave(Reader done) {
    if (reader == done) {
      reader = null;
      silenceAlarm();
    }
  }

  /** Fails the reader unless, in each period that we spend waiting, at least so many bytes come. */
  void expect(long leastBytes, Duration period, RuntimeException tooSlow) {
    silenceAlarm();
    long before = received;
    Runnable check =
        () -> {
          if (asked && received - before < leastBytes) {
            failReader(tooSlow);
          } else {
            expect(leastBytes, period, tooSlow);
          }
        };
    alarm = loop.schedule(check, period.toNanos(), NANOSECONDS);
  }

  /** Any thread may ask. */
  boolean ended() {
    return ended;
  }

  /** Lets the reader go on, if it can. Calls that it causes do not nest. */
  void pump() {
    pumpAgain = true;
    if (pumping) {
      return;
    }
    pumping = true;
    while (pumpAgain && reader != null) {
      pumpAgain = false;
      step(reader);
    }
    pumping = false;
  }

  void close() {
    source.dispose();
    failure = failure == null ? new ClosedChannelException() : failure;
    pump();
    silenceAlarm();
    if (!pumping) {
      dropChunk();
    } else {
      loop.execute(this::dropChunk);
    }
  }

  private void step(Reader current) {
    if (failure != null) {
      failReader(failure);
      return;
    }
    try {
      if (current.read(chunk, ended) && !asked && !ended) {
        dropChunk();
        asked = true;
        source.request(1);
      }
    } catch (RuntimeException e) {
      failReader(e);
    }
  }

  private void failReader(Throwable cause) {
    Reader failed = reader;
    if (failed != null) {
      leave(failed);
      failed.fail(cause);
    }
  }

  private void dropChunk() {
    chunk.release();
    chunk = Unpooled.EMPTY_BUFFER;
  }

  private void silenceAlarm() {
    if (alarm != null) {
      alarm.cancel(false);
      alarm = null;
    }
  }

  private final class Source extends BaseSubscriber<ByteBuf> {
    @Override
    protected void hookOnSubscribe(Subscription subscription) {}

    @Override
    protected void hookOnNext(ByteBuf next) {
      if (failure == null) {
        chunk = next.retain();
        received += next.readableBytes();
        asked = false;
        pump();
      }
    }

    @Override
    protected void hookOnComplete() {
      ended = true;
      asked = false;
      pump();
    }

    @Override
    protected void hookOnError(Throwable cause) {
      failure = cause;
      pump();
    }
  }
}
