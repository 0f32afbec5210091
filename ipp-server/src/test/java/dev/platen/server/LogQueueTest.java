package dev.platen.server;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class LogQueueTest {
  private final List<String> written = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Boolean> readerWakes = new CompletableFuture<>();

  @Test
  void aStuckReaderStopsNobodyAndIsToldHowMuchItMissed() {
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new LogbackMDCAdapter());
    StuckReader reader = new StuckReader();
    reader.start();
    LogQueue queue = new LogQueue();
    queue.setContext(context);
    queue.setQueueSize(10);
    queue.setMaxFlushTime(0);
    queue.addAppender(reader);
    queue.start();
    Logger log = context.getLogger("jobs");
    log.addAppender(queue);

    for (int job = 0; job < 100; job++) {
      log.info("job {}", job);
    }
    readerWakes.complete(true);
    queue.stop();

    long kept = written.stream().filter(line -> line.startsWith("job ")).count();
    long missed =
        written.stream()
            .filter(line -> line.contains(" log lines are missing"))
            .mapToLong(line -> Long.parseLong(line.substring(0, line.indexOf(' '))))
            .sum();
    assertThat(missed).isPositive().isEqualTo(100 - kept);
  }

  private final class StuckReader extends AppenderBase<ILoggingEvent> {
    @Override
    protected void append(ILoggingEvent event) {
      readerWakes.join();
      written.add(event.getFormattedMessage());
    }
  }
}
