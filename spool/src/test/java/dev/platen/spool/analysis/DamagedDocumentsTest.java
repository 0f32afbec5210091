package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.bytes;
import static dev.platen.spool.analysis.Documents.octets;
import static dev.platen.spool.analysis.Documents.pjl;
import static dev.platen.spool.analysis.Documents.stream;
import static dev.platen.spool.analysis.RasterTest.GREY;
import static dev.platen.spool.analysis.RasterTest.RED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.Analysis;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/** Whatever the bytes, there is an answer, and it is the same wherever the chunks are cut. */
class DamagedDocumentsTest {
  private static final List<String> SAMPLES =
      List.of(
          Pcl5Test.pcl(
              "|&l26a2x1S|&s0Cwords\r\n|&f1y0X|*r3U|*v1Slogo\f|&f1x3X|%0BIN;PC2,9,9,90;LBa\3PE:\303;|%0A\f"
                  + Pcl5Test.RGB
                  + "|*b2m4W\373\7\0\7|*b3m3W\37\11\7|*b9m3W\237\2\7|*b5m7W\0\0\1\7\5\0\2|*rC\f"
                  + "|*r-3U|*b1m2V\3\7|*b2V\3\7|*b2W\3\7\f"),
          pclXl(Xl.LOW_BYTE_FIRST),
          pclXl(Xl.HIGH_BYTE_FIRST),
          "RaS2" + RasterTest.page(72, 9, 1) + RasterTest.page(300, 200, 9),
          "UNIRAST\0\0\0\0\2" + RasterTest.urfPage(GREY) + RasterTest.urfPage(RED),
          PostScriptTest.dsc(
              "%%DocumentMedia: A4 595 842\n/rg {setrgbcolor} def /p /showpage load def",
              "1 0 0 rg (a\\\n) <</PageSize [612 792]/NumCopies 2>> 2 {p} repeat",
              "%%BeginData: 4\r\nabc\n" + "a5(".repeat(30) + "\n" + PostScriptTest.EPS,
              "0 0 moveto ".repeat(220)),
          ZplTest.LABEL + "^XA^GFB,4,4,1,^XZ~^PQ2^CC++XZ+CC^",
          "caf\303\251\t\033[1mbold\r\n\f" + "word ".repeat(40) + "\n".repeat(70),
          new String("wide text\r\n\f".repeat(9).getBytes(UTF_16), ISO_8859_1));

  @Property(seed = "1", tries = 4000, shrinking = ShrinkingMode.OFF)
  void damageAndCutsNeverThrowOrChangeTheAnswer(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    byte[] document = damaged(job(random), random);
    int longest = 1 << random.nextInt(12);

    assertThat(stream(document, () -> 1 + random.nextInt(longest), random.nextBoolean()))
        .isEqualTo(stream(document, () -> document.length, false));
  }

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Test
  void aLongerPartOfADocumentNeverLosesItsCount() {
    for (String sample : SAMPLES) {
      byte[] document = bytes(sample);
      boolean counted = false;
      for (int length = 32; length <= document.length; length++) {
        Optional<Analysis> analysis = stream(Arrays.copyOf(document, length), () -> 999, false);
        if (counted) {
          assertThat(analysis).as("%d bytes", length).containsInstanceOf(Analysis.Counted.class);
        }
        counted = analysis.orElseThrow() instanceof Analysis.Counted;
      }
      assertThat(counted).isTrue();
    }
  }

  /** Repeats reach well past the bytes that are held back for detection. */
  private static String job(Random random) {
    StringBuilder job = new StringBuilder();
    for (int part = random.nextInt(3); part >= 0; part--) {
      String sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
      String repeated = sample.repeat(1 + random.nextInt(1 + 5000 / sample.length()));
      job.append(random.nextBoolean() ? pjl(repeated, "SET QTY=2", "SET PAPER=A4") : repeated);
    }
    return job.toString();
  }

  private static byte[] damaged(String job, Random random) {
    byte[] document = bytes(job);
    for (int edits = random.nextInt(1 << random.nextInt(7)); edits > 0; edits--) {
      int at = random.nextInt(document.length);
      int from = random.nextInt(document.length);
      int length = Math.min(random.nextInt(40), document.length - Math.max(at, from));
      switch (random.nextInt(4)) {
        case 0 -> document[at] = (byte) random.nextInt(256);
        case 1 -> document[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> Arrays.fill(document, at, at + length / 4, document[from]);
        default -> System.arraycopy(document, from, document, at, length);
      }
    }
    return random.nextBoolean() ? document : Arrays.copyOf(document, random.nextInt(job.length()));
  }

  private static String pclXl(Xl xl) {
    return xl.session(
        xl.array(37, "A4") + xl.page(Xl.PUSH, xl.brush(9, 9, 9), Xl.POP, Xl.PAINT),
        xl.page(xl.image(false, 4, 2, 3, 1, octets(257 - 21, 9, 2) + RED), xl.uint16(49, 2)),
        xl.page(xl.image(false, 2, 2, 1, 3, octets(2, 0, 1, 255, 0, 0)), xl.pattern(1, RED)),
        xl.page(xl.palette(GREY + RED), xl.image(true, 4, 1, 1, 0, octets(0, 1, 0, 1))));
  }
}
