package dev.platen.benchmarks.counting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.analysis.Analyzer;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageCount;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesTest {
  /** A sample that a counter gave up on early would make the counter look fast. */
  @Test
  void everySampleIsCountedToItsLastPage(@TempDir Path folder) throws IOException {
    List<String> counts = new ArrayList<>();
    for (Path sample : Samples.write(folder, 1)) {
      Analysis analysis = Analyzer.analyze(sample);
      assertThat(analysis).as("%s", sample).isInstanceOf(Analysis.Counted.class);
      PageCount count = ((Analysis.Counted) analysis).count();
      counts.add(count.format().keyword() + " " + count.pages() + " " + count.colorPages());
    }

    assertThat(counts)
        .containsExactly(
            "pcl5 40 0",
            "pcl5 10 2",
            "pclxl 40 8",
            "pwg-raster 10 2",
            "urf 10 2",
            "postscript 40 8",
            "zpl 1000 0",
            "text 1000 0",
            "pdf 10 2",
            "pdf 10 2",
            "pclm 10 2",
            "jpeg 1 0",
            "png 1 0",
            "tiff 1 0");
  }
}
