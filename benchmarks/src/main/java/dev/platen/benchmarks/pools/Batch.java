package dev.platen.benchmarks.pools;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The jobs that every pool is given, in order. */
record Batch(List<Document> documents) {
  record Document(int pages, boolean color) {
    byte[] postScript() {
      StringBuilder text =
          new StringBuilder("%!PS-Adobe-3.0\n%%Pages: " + pages + "\n%%EndComments\n");
      for (int page = 1; page <= pages; page++) {
        text.append("%%Page: " + page + " " + page + "\n")
            .append(color ? "1 0 0 setrgbcolor" : "0 setgray")
            .append(" 100 100 200 200 rectfill showpage\n");
      }
      return text.append("%%EOF\n").toString().getBytes(US_ASCII);
    }
  }

  /** Of ten jobs, six have 1 to 4 pages, three 5 to 15 and one 20 to 60. Three are in colour. */
  static Batch random(long seed, int jobs) {
    Random random = new Random(seed);
    return new Batch(
        Stream.generate(() -> new Document(pages(random), random.nextInt(10) < 3))
            .limit(jobs)
            .toList());
  }

  int pages() {
    return documents.stream().mapToInt(Document::pages).sum();
  }

  /** A time that no schedule can beat: each engine never stops, and all end together. */
  double idealSeconds(List<Engine> engines) {
    int colorPages = documents.stream().filter(Document::color).mapToInt(Document::pages).sum();
    int all = engines.stream().mapToInt(Engine::pagesPerMinute).sum();
    int color = engines.stream().filter(Engine::color).mapToInt(Engine::pagesPerMinute).sum();
    return Math.max(60.0 * pages() / all, 60.0 * colorPages / color);
  }

  private static int pages(Random random) {
    int kind = random.nextInt(10);
    return kind < 6
        ? random.nextInt(1, 5)
        : kind < 9 ? random.nextInt(5, 16) : random.nextInt(20, 61);
  }
}
