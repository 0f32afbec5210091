package dev.platen.testing;

import io.netty.buffer.ByteBufAllocator;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;

/**
 * Fails any test class during which an event loop blocked or a Netty buffer leaked. Faults are
 * recorded rather than thrown where they happen, since a reactive chain could swallow them.
 */
public final class Guards implements BeforeAllCallback, AfterAllCallback {
  private static final Queue<Throwable> FAULTS = new ConcurrentLinkedQueue<>();

  @Override
  public void beforeAll(ExtensionContext context) {
    BlockHound.install(
        builder ->
            builder
                .blockingMethodCallback(method -> record(new BlockingOperationError(method)))
                // Loading a class and writing a log line touch files, briefly and by design.
                .allowBlockingCallsInside("java.lang.ClassLoader", "loadClass")
                .allowBlockingCallsInside("ch.qos.logback.classic.Logger", "callAppenders"));
  }

  @Override
  public void afterAll(ExtensionContext context) {
    List<Throwable> faults = takeFaults();
    if (!faults.isEmpty()) {
      throw new AssertionError(
          faults.size() + " blocking calls or leaks; the first is the cause", faults.get(0));
    }
  }

  static void record(Throwable fault) {
    FAULTS.add(fault);
  }

  static List<Throwable> takeFaults() {
    // Netty notices a collected buffer when it next allocates one.
    System.gc();
    ByteBufAllocator.DEFAULT.buffer(1).release();
    List<Throwable> faults = new ArrayList<>();
    for (Throwable fault = FAULTS.poll(); fault != null; fault = FAULTS.poll()) {
      faults.add(fault);
    }
    return faults;
  }
}
