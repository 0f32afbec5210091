package dev.platen.benchmarks.counting;

import dev.platen.spool.analysis.Analyzer;
import dev.platen.spool.pages.Analysis;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Both methods open the file and read it from the page cache, so the difference is the counting.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx512m", "-Djava.awt.headless=true"})
public class CountingBenchmark {
  /** The size that {@link Analyzer#analyze} reads. */
  private static final int READ_BYTES = 128 * 1024;

  @Param("")
  public String file = "";

  private final ByteBuffer buffer = ByteBuffer.allocateDirect(READ_BYTES);

  @Benchmark
  @Warmup(iterations = 3, time = 1)
  @Measurement(iterations = 5, time = 1)
  public Analysis count() throws IOException {
    return Analyzer.analyze(Path.of(file));
  }

  @Benchmark
  @Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  @Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
  public long read() throws IOException {
    long bytes = 0;
    try (FileChannel channel = FileChannel.open(Path.of(file))) {
      while (channel.read(buffer.clear()) >= 0) {
        bytes += buffer.position();
      }
    }
    return bytes;
  }
}
