package dev.platen.server;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;

/**
 * Stands between the server and whoever reads its log, for logback.xml. A reader that is stuck must
 * not stop the printing, so lines are dropped once the queue is full, and the log says how many.
 */
public final class LogQueue extends AsyncAppender {
  /** Room for a line and for the notice before it. */
  private static final int ROOM = 2;

  private long dropped;

  public LogQueue() {
    setDiscardingThreshold(0);
    setNeverBlock(true);
  }

  @Override
  protected synchronized void append(ILoggingEvent event) {
    if (getRemainingCapacity() <= ROOM) {
      dropped++;
    } else {
      reportDropped();
      super.append(event);
    }
  }

  @Override
  public void stop() {
    if (isStarted()) {
      reportDropped();
    }
    super.stop();
  }

  private synchronized void reportDropped() {
    if (dropped > 0) {
      String notice = dropped + " log lines are missing here, since the log was not being read.";
      var logger = ((LoggerContext) getContext()).getLogger(LogQueue.class);
      super.append(new LoggingEvent(getName(), logger, Level.WARN, notice, null, null));
      dropped = 0;
    }
  }
}
