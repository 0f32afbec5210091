package dev.platen.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.netty.buffer.ByteBufAllocator;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import reactor.blockhound.BlockingOperationError;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class GuardsTest {
  @Test
  void noticesABlockedEventLoop() {
    Mono.fromRunnable(() -> LockSupport.parkNanos(1000)).subscribeOn(Schedulers.parallel()).block();

    assertThat(Guards.takeFaults())
        .isNotEmpty()
        .hasOnlyElementsOfType(BlockingOperationError.class);
  }

  @Test
  void noticesALeakedBuffer() {
    ByteBufAllocator.DEFAULT.buffer(16).writeByte(1);

    await()
        .untilAsserted(
            () ->
                assertThat(Guards.takeFaults())
                    .anyMatch(fault -> fault.getMessage().contains("never released")));
  }
}
