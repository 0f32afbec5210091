package dev.platen.benchmarks.counting;

import dev.platen.spool.analysis.Analyzer;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageCount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs {@link CountingBenchmark} on each document, and prints a Markdown table row by row. */
public final class Report {
  private static final double MEGABYTE = 1e6;
  private static final int SAMPLE_CYCLES = 10;

  private Report() {}

  /** Takes files and folders of them. With none, it makes samples and deletes them afterwards. */
  public static void main(String[] arguments) throws IOException, RunnerException {
    if (arguments.length > 0) {
      List<Path> documents = new ArrayList<>();
      for (String argument : arguments) {
        documents.addAll(filesAt(Path.of(argument)));
      }
      print(documents);
      return;
    }
    Path folder = Files.createTempDirectory("platen-samples");
    folder.toFile().deleteOnExit();
    System.err.println("Writing the sample documents...");
    List<Path> samples = Samples.write(folder, SAMPLE_CYCLES);
    samples.forEach(sample -> sample.toFile().deleteOnExit());
    print(samples);
  }

  private static List<Path> filesAt(Path path) throws IOException {
    if (!Files.exists(path)) {
      System.err.println(path + " does not exist. Usage: benchmarks/counting [FOLDER | FILE...]");
      System.exit(2);
    }
    try (Stream<Path> files = Files.walk(path, 1)) {
      return files
          .filter(file -> Files.isRegularFile(file) && !file.endsWith("expected.tsv"))
          .sorted()
          .toList();
    }
  }

  private static void print(List<Path> documents) throws IOException, RunnerException {
    System.out.printf(
        "Java %s on %s %s, %d processors%n%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    System.out.println(
        "| Document | Format | MB | Pages (colour) | Read, MB/s | Count, MB/s | Times a read"
            + " | Pages/s |");
    System.out.println("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for (Path document : documents) {
      Analysis analysis = Analyzer.analyze(document);
      if (analysis instanceof Analysis.Counted counted) {
        System.out.println(row(document, counted.count()));
      } else if (analysis instanceof Analysis.Uncountable uncountable) {
        System.err.println("Left out " + document + ": " + uncountable.reason());
      }
    }
  }

  private static String row(Path document, PageCount count) throws IOException, RunnerException {
    double megabytes = Files.size(document) / MEGABYTE;
    Statistics reading = seconds("read", document);
    Statistics counting = seconds("count", document);
    return String.format(
        Locale.ROOT,
        "| %s | %s | %.1f | %d (%d)%s | %,.0f | %,.1f ± %.0f%% | %,.1f | %,.0f |",
        document.getFileName(),
        count.format().keyword(),
        megabytes,
        count.pages(),
        count.colorPages(),
        count.exact() ? "" : ", estimated",
        megabytes / reading.getMean(),
        megabytes / counting.getMean(),
        100 * counting.getStandardDeviation() / counting.getMean(),
        counting.getMean() / reading.getMean(),
        count.pages() / counting.getMean());
  }

  private static Statistics seconds(String method, Path document) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(CountingBenchmark.class.getName() + "." + method)
                .param("file", document.toAbsolutePath().toString())
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics();
  }
}
