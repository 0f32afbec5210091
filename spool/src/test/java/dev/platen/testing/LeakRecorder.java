package dev.platen.testing;

import io.netty.util.ResourceLeakDetector;

/** Netty's leak detector, reporting to {@link Guards} so that a leaked buffer fails the build. */
public final class LeakRecorder<T> extends ResourceLeakDetector<T> {
  public LeakRecorder(Class<?> type, int samplingInterval) {
    super(type, samplingInterval);
  }

  /** Netty looks this form up by reflection too. */
  public LeakRecorder(Class<?> type, int samplingInterval, long unusedMaxActive) {
    this(type, samplingInterval);
  }

  @Override
  protected boolean needReport() {
    return true;
  }

  @Override
  protected void reportTracedLeak(String type, String records) {
    Guards.record(new AssertionError("A " + type + " was never released:" + records));
  }

  @Override
  protected void reportUntracedLeak(String type) {
    reportTracedLeak(type, "");
  }
}
