package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.bytes;
import static dev.platen.spool.analysis.Documents.octets;
import static dev.platen.spool.analysis.RasterTest.GREY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.sun.management.ThreadMXBean;
import dev.platen.spool.pages.Analysis;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class AllocationTest {
  private static final int ROWS = 20_000;

  @ParameterizedTest
  @MethodSource("pagesOfRows")
  void allocatesNothingForARow(IntFunction<String> page) {
    allocatedFor(page.apply(ROWS)); // Loads the classes.

    assertThat(allocatedFor(page.apply(2 * ROWS)) - allocatedFor(page.apply(ROWS)))
        .isLessThan(ROWS);
  }

  static Stream<Arguments> pagesOfRows() {
    Xl xl = Xl.LOW_BYTE_FIRST;
    String image = Xl.PUSH + xl.image(false, 1, 1, 1, 0, GREY + octets(0)) + Xl.POP;
    return Stream.of(
        page("PCL 5", rows -> Pcl5Test.pcl(Pcl5Test.RGB + ("|*b3W" + GREY).repeat(rows))),
        page("HP-GL/2", rows -> Pcl5Test.pcl("|%0B" + "PD1,2;".repeat(rows))),
        page("PCL XL", rows -> xl.session(xl.page((xl.brush(1, 1, 1) + image).repeat(rows)))),
        page("URF", rows -> "UNIRAST\0\0\0\0\1" + RasterTest.urfPage(rows, GREY)),
        page(
            "PostScript",
            rows -> PostScriptTest.dsc("", "0 0 0 setrgbcolor (a) show\n".repeat(rows))),
        page("ZPL", rows -> "^XA" + "^FO1,1^FDa^FS".repeat(rows) + "^XZ"),
        page("text", rows -> "a line\n".repeat(rows)));
  }

  private static Arguments page(String name, IntFunction<String> ofRows) {
    return argumentSet(name, ofRows);
  }

  private static long allocatedFor(String document) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    ByteBuffer chunk = ByteBuffer.wrap(bytes(document));
    long before = threads.getCurrentThreadAllocatedBytes();
    Analyzer analyzer = new Analyzer();
    analyzer.accept(chunk);
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(analyzer.finish()).containsInstanceOf(Analysis.Counted.class);
    return allocated;
  }
}
