package dev.platen.spool.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageSize;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Checks every file of the shared corpus against its row of {@code expected.tsv}. */
class CorpusTest {
  private static final List<String> COLUMNS =
      List.of("format", "pages", "color_pages", "copies", "duplex", "media");

  /** Cells that only running the PostScript can tell. Their count must say it is an estimate. */
  private static final Set<String> NEED_AN_INTERPRETER =
      Set.of(
          "postscript/gs-ps2write.ps color_pages", // A grey picture stored as RGB.
          "postscript/pdftops-grey-duplex.ps color_pages", // The same.
          "postscript/pdftops-level3.ps color_pages", // Shadings, patterns and Lab.
          "postscript/showpage-loop.ps color_pages"); // Colour under a condition.

  @TestFactory
  Stream<DynamicTest> countsEachFileAsExpected() throws IOException {
    Path corpus = Needs.shared("corpus");
    return Files.readAllLines(corpus.resolve("expected.tsv")).stream()
        .skip(1)
        .map(line -> List.of(line.split("\t")))
        .map(row -> DynamicTest.dynamicTest(row.get(0), () -> check(corpus, row)));
  }

  private static void check(Path corpus, List<String> row) throws IOException {
    String name = row.get(0);
    Analysis analysis = Analyzer.analyze(corpus.resolve(name));
    assertThat(analysis).as(name).isInstanceOf(Analysis.Counted.class);
    PageCount count = ((Analysis.Counted) analysis).count();
    List<String> found = cells(count);
    for (int column = 0; column < COLUMNS.size(); column++) {
      String cell = name + " " + COLUMNS.get(column);
      if (NEED_AN_INTERPRETER.contains(cell)) {
        assertThat(count.exact()).as(cell).isFalse();
      } else if (!row.get(column + 1).equals("-")) {
        assertThat(found.get(column)).as(cell).isEqualTo(row.get(column + 1));
      }
    }
    Random cuts = new Random(1);
    Documents.stream(Files.readAllBytes(corpus.resolve(name)), () -> 1 + cuts.nextInt(300), true)
        .ifPresent(streamed -> assertThat(streamed).as(name).isEqualTo(analysis));
  }

  private static List<String> cells(PageCount count) {
    return Stream.of(
            count.format().keyword(),
            count.pages(),
            count.colorPages(),
            count.copies(),
            count.duplex(),
            count.media().map(PageSize::pwgName).orElse("none"))
        .map(String::valueOf)
        .toList();
  }
}
