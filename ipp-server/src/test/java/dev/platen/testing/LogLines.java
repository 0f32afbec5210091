package dev.platen.testing;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.LoggerFactory;

/** What a server's log would show while this is open: our warnings, and anyone's errors. */
public final class LogLines implements AutoCloseable {
  public final List<String> warnings = new CopyOnWriteArrayList<>();

  private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private final AppenderBase<ILoggingEvent> appender =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          Level least = event.getLoggerName().startsWith("dev.platen") ? Level.WARN : Level.ERROR;
          if (event.getLevel().isGreaterOrEqual(least)) {
            warnings.add(event.getFormattedMessage());
          }
        }
      };

  public LogLines() {
    appender.start();
    root.addAppender(appender);
  }

  @Override
  public void close() {
    root.detachAppender(appender);
  }
}
