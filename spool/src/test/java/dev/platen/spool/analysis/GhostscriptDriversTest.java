package dev.platen.spool.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.PageSize;
import dev.platen.testing.Needs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sends one document through real printer drivers, and counts what they write. */
class GhostscriptDriversTest {
  private static final String DOCUMENT =
      """
      << /PageSize [595 842] >> setpagedevice
      /page { setrgbcolor 100 100 200 50 rectfill showpage } def
      0 0 0 page  1 0 0 page  showpage  0 0 0 page
      """;

  @ParameterizedTest
  @CsvSource({
    "ljet4, gggg",
    "ljet3, gggg",
    "cljet5, gCgg",
    "cljet5c, gCgg",
    "pxlmono, gggg",
    "pxlcolor, gCgg",
    "ps2write, gCgg",
    "pwgraster -dcupsColorSpace=19 -dcupsBitsPerColor=8, gCgg",
    "pwgraster -dcupsColorSpace=6 -dcupsBitsPerColor=8, gCgg",
    "appleraster -dcupsColorSpace=19 -dcupsBitsPerColor=8, gCgg"
  })
  void countsWhatADriverWrites(String device, String colors, @TempDir Path folder)
      throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    List<String> command = new ArrayList<>(List.of(Needs.program("gs"), "-q", "-r75"));
    command.addAll(List.of(("-sDEVICE=" + device).split(" ")));
    command.addAll(List.of("-o", output.toString(), "-c", DOCUMENT));
    Process gs =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    assertThat(gs.waitFor()).isZero();

    String written = Files.readString(output, StandardCharsets.ISO_8859_1);

    assertThat(Documents.colors(written)).isEqualTo(colors);
    assertThat(Documents.count(written).media()).contains(PageSize.A4);
  }
}
