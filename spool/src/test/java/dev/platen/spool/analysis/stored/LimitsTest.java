package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.UncountableException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Documents that would exhaust the heap, counted in a Java that has little and dies without it. */
class LimitsTest {
  private static final String FLATE = "/Filter/FlateDecode";
  private static final String DOUBT = Pdf.RED + "9 9 2 2 re f 0 g ";
  private static final String FORM = "/Subtype/Form/BBox[0 0 600 800]";
  private static final String MEGABYTE_OF_ARRAYS = "[]".repeat(1 << 19);

  @TempDir Path folder;
  private final Map<String, String> expected = new LinkedHashMap<>();

  /** Prints a line for each file. */
  static final class Child {
    public static void main(String[] files) throws IOException {
      for (String name : files) {
        Path file = Path.of(name);
        try {
          PageCount count = StoredDocuments.count(DocumentFormat.PDF, file, 0, Files.size(file));
          System.out.println(
              name
                  + ": "
                  + (count.pages() > 1
                      ? count.pages() + " " + count.exact()
                      : Counts.colors(count)));
        } catch (UncountableException e) {
          System.out.println(name + ": " + e.getMessage().replaceAll("The PDF |;.*", ""));
        }
      }
    }
  }

  @Test
  void keepsWithinItsHeapAndIsSilentAndLeavesFontsAlone() throws Exception {
    writeStructures();
    writeStreams();
    writeDrawings();
    Path home = Files.createDirectory(folder.resolve("home"));
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.awt.headless=true",
                "-Duser.home=" + home,
                "-Djava.io.tmpdir=" + home,
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
    command.addAll(expected.keySet());
    Process child =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    try {
      assertThat(new String(child.getInputStream().readAllBytes(), ISO_8859_1).lines())
          .containsExactlyElementsOf(
              expected.entrySet().stream()
                  .map(file -> file.getKey() + ": " + file.getValue())
                  .toList());
    } finally {
      child.destroyForcibly();
    }
    assertThat(home).isEmptyDirectory();
  }

  private void writeStructures() throws IOException {
    String tooLarge = "has a part that takes more than 48 MB to read";
    write(
        "huge-object",
        tooLarge,
        new Pdf().page("", "", "/Junk[" + MEGABYTE_OF_ARRAYS.repeat(4) + "]"));

    Pdf heavy = new Pdf();
    for (int page = 0; page < 300; page++) {
      heavy.page("", "", "/Junk[" + "[]".repeat(8000) + "]");
    }
    write("heavy-pages", "300 true", heavy);

    Pdf doubling = new Pdf();
    String node = doubling.add("<</Type/Pages/Kids[]>>");
    for (int level = 0; level < 40; level++) {
      node = doubling.add("<</Kids[" + node + " " + node + "]>>");
    }
    write("doubling-tree", "has more than 3000000 nodes in its page tree", doubling.kid(node));

    Pdf deep = new Pdf();
    for (int level = 0; level < 10_001; level++) {
      node = deep.add("<</Kids[" + (level + 4) + " 0 R]>>");
    }
    write("deep-tree", "has more than 10000 levels in its page tree", deep.kid("3 0 R"));

    StringBuilder revised = new StringBuilder(Pdf.of("").text());
    int table = revised.indexOf("xref");
    for (int revision = 0; revision < 10_000; revision++) {
      int previous = table;
      table = revised.length();
      revised.append("xref\n0 1\n0000000000 65535 f \ntrailer\n<</Prev " + previous + ">>\n");
    }
    write(
        "many-revisions",
        "has more than 10000 revisions",
        revised + "startxref\n" + table + "\n%%EOF\n");
    write(
        "many-objects",
        "has more than 300000 objects",
        crossReferences(Pdf.deflated("", "\1\11".repeat(1000), 400)));
    write(
        "inflating-index",
        "has more than 16777216 bytes in a stream that must be read whole",
        crossReferences(Pdf.deflated("", "\0".repeat(1 << 20), 20)));
  }

  private void writeStreams() throws IOException {
    String zeros = Pdf.deflated("", "\0".repeat(1 << 20), 150);
    write(
        "huge-image",
        "g",
        painting(
            "/Subtype/Image/Width 7000/Height 7000/BitsPerComponent 8/ColorSpace/DeviceRGB" + FLATE,
            zeros,
            "500 0 0 500 0 0 cm /X Do"));
    write("long-content", "g", painting(FORM + FLATE, zeros, "/X Do"));
    write("long-content-in-doubt", "C?", painting(FORM + FLATE, zeros, DOUBT + "/X Do"));
    write(
        "many-operands",
        "C?",
        painting(FORM + FLATE, Pdf.deflated("", MEGABYTE_OF_ARRAYS, 8), DOUBT + "/X Do"));
    write(
        "wide-rows",
        "C?",
        painting(
            "/Subtype/Image/Width 600000000/Height 1/BitsPerComponent 8/ColorSpace/DeviceRGB",
            "",
            "99 0 0 99 0 0 cm /X Do"));
    write(
        "huge-fax",
        "C?",
        painting(
            "/Subtype/Image/ImageMask true/Width 40000/Height 40000/Filter/CCF/DecodeParms<</Columns 40000>>",
            "\0\0",
            Pdf.RED + "99 0 0 99 0 0 cm /X Do"));
    write("many-filters", "g?", painting(FORM + "/Filter[" + "/RL".repeat(9) + "]", "", "/X Do"));
    write(
        "huge-inline-image",
        "g?",
        painting(FORM + FLATE, Pdf.deflated("BI /F/RL ID ", MEGABYTE_OF_ARRAYS, 9), "/X Do"));
    String progressive =
        new String(
                Pictures.write(
                    "jpeg",
                    options -> options.setProgressiveMode(ImageWriteParam.MODE_DEFAULT),
                    new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)),
                ISO_8859_1)
            .replace("\10\0\1\0\1\3", "\10uuuu\3");
    write(
        "huge-progressive-jpeg",
        "C?",
        painting(
            "/Subtype/Image/ColorSpace/DeviceRGB/Filter/DCTDecode",
            progressive,
            "500 0 0 500 0 0 cm /X Do"));
    String spot = "/ColorSpace<</S[/Separation/Gold/DeviceRGB 3 0 R]>>";
    String function = "/Domain[0 1]/Range[0 1 0 1 0 1]/FunctionType ";
    write(
        "huge-function",
        "C?",
        with(function + "0/BitsPerSample 8/Size[99999999]", "")
            .page("/S cs 1 scn" + Pdf.BOX, spot));
    String copies =
        IntStream.range(0, 30).mapToObj(i -> (1 << i) + " copy ").collect(Collectors.joining());
    write(
        "doubling-function",
        "C?",
        with(function + "4", "{" + copies + "}").page("/S cs 1 scn" + Pdf.BOX, spot));
    write(
        "many-widths",
        "C?",
        new Pdf()
            .page(
                DOUBT + "BT /W 9 Tf (ab) Tj ET",
                "/Font<</W<</Type/Font/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</Type/Font/Subtype/CIDFontType2/W[0 999999999 500]>>]>>>>"));
  }

  private void writeDrawings() throws IOException {
    write("font-not-embedded", "g", Pdf.of(DOUBT + "BT /F 12 Tf 72 700 Td (text) Tj ET"));
    write(
        "huge-page",
        "C",
        new Pdf()
            .page(
                Pdf.RED + "0 0 m 90000 0 l 0 90000 l W n 0 0 50000 50000 re f",
                "",
                "/MediaBox[0 0 99999 99999]"));
    write("many-clips", "C?", Pdf.of(DOUBT + "0 0 99 99 re W n ".repeat(300)));
    write(
        "many-clipping-glyphs",
        "C?",
        Pdf.of(DOUBT + "BT /F 9 Tf 7 Tr (" + "a".repeat(101) + ") Tj ET"));
    write("many-saves", "g?", Pdf.of("q ".repeat(5000)));
    write("long-path", "C?", Pdf.of(DOUBT + "0 0 m " + "9 9 l ".repeat(200_001) + "S"));
    write("long-clip", "C?", Pdf.of(DOUBT + "0 0 m " + "9 9 l ".repeat(1001) + "W n"));
    write("many-dashes", "C?", Pdf.of(DOUBT + "[.001] 0 d 0 0 m 9999999 9 l S"));
    write(
        "huge-tile",
        "C?",
        with("/PatternType 1/PaintType 1/BBox[0 0 9999 9999]/XStep 9999/YStep 9999", DOUBT)
            .page("/Pattern cs /P scn" + Pdf.BOX, "/Pattern<</P 3 0 R>>"));
    write("nested-groups", "C?", nested(40, "/Group<</S/Transparency>>", DOUBT));
    write("nested-forms", "g?", nested(60, "", ""));
  }

  private static Pdf nested(int depth, String entries, String content) {
    Pdf pdf = new Pdf();
    String form = pdf.stream(FORM, content);
    for (int level = 0; level < depth; level++) {
      form = pdf.stream(FORM + entries + "/Resources<</XObject<</X " + form + ">>>>", "/X Do");
    }
    return pdf.page("/X Do", "/XObject<</X " + form + ">>");
  }

  private static String crossReferences(String data) {
    return "%PDF-1.5\n1 0 obj\n"
        + Pdf.streamOf("/Type/XRef/Size 9999999/W[1 1 0]/Root 2 0 R" + FLATE, data)
        + "\nendobj\nstartxref\n9\n%%EOF\n";
  }

  private static Pdf with(String entries, String data) {
    Pdf pdf = new Pdf();
    pdf.stream(entries, data);
    return pdf;
  }

  private static Pdf painting(String entries, String data, String content) {
    return with(entries, data).page(content, "/XObject<</X 3 0 R>>");
  }

  private void write(String name, String outcome, Pdf pdf) throws IOException {
    write(name, outcome, pdf.text());
  }

  private void write(String name, String outcome, String pdf) throws IOException {
    Files.writeString(folder.resolve(name), pdf, ISO_8859_1);
    expected.put(name, outcome);
  }
}
