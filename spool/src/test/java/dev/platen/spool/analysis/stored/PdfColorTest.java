package dev.platen.spool.analysis.stored;

import static dev.platen.spool.analysis.stored.Pdf.BOX;
import static dev.platen.spool.analysis.stored.Pdf.RED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PdfColorTest {
  private static final String FORM = "/Subtype/Form/BBox[0 0 600 600]";
  private static final String TILE = "/PatternType 1/TilingType 1/BBox[0 0 20 20]/Resources<<>>";
  private static final String IMAGE = "/Subtype/Image/Width 2/Height 1/BitsPerComponent 8";
  private static final String PLACED = "200 0 0 100 100 100 cm ";
  private static final String SENTENCE =
      " BT /F 12 Tf 72 700 Td (The quick brown fox jumps over) Tj ET ";
  private static final String RED_AND_BLUE = "\377\0\0\0\0\377";

  /** The name, what the scan alone says, whether it is colour, then content and resources. */
  private static Arguments page(
      String name,
      String scan,
      boolean color,
      String content,
      String resources,
      String... objects) {
    Pdf pdf = new Pdf();
    Arrays.stream(objects).forEach(pdf::add);
    return Arguments.of(name, scan, color, pdf.page(content, resources));
  }

  private static Arguments object(
      String name,
      String scan,
      boolean color,
      String content,
      String entries,
      String data,
      String... more) {
    String[] objects =
        Stream.concat(Stream.of(Pdf.streamOf(entries, data)), Stream.of(more))
            .toArray(String[]::new);
    return page(
        name,
        scan,
        color,
        content,
        "/XObject<</X 3 0 R>>/Pattern<</X 3 0 R>>/ExtGState<</None<</ca 0>>/Full<</ca 1>>>>",
        objects);
  }

  private static String fade(String from, String to) {
    return "<</FunctionType 2/Domain[0 1]/N 1/C0[" + from + "]/C1[" + to + "]>>";
  }

  private static String shading(String to) {
    return "<</ShadingType 2/ColorSpace/DeviceRGB/Coords[0 0 500 0]/Function"
        + fade("1 1 1", to)
        + ">>";
  }

  static Stream<Arguments> flatColors() {
    String spot = "/ColorSpace<</S[/Separation/%s/DeviceCMYK" + fade("0 0 0 0", "0 1 1 0") + "]>>";
    return Stream.of(
        page("a red box", "colour", true, RED + BOX, ""),
        page("a red line", "colour", true, "1 0 0 RG 2 w 50 50 m 300 300 l S", ""),
        page("a red curved shape", "colour", true, RED + "50 50 m 50 200 200 200 200 50 c f", ""),
        page(
            "red text",
            "colour",
            true,
            RED + SENTENCE + "0 g BT /F 12 Tf 72 686 Td (next line) Tj ET",
            ""),
        page("text on a red box", "colour", true, RED + "60 680 300 50 re f 0 g" + SENTENCE, ""),
        page("grey as RGB", "grey", false, ".4 .4 .4 rg" + BOX, ""),
        page("grey as black ink", "grey", false, "0 0 0 .6 k" + BOX, ""),
        page("grey from four inks", "grey", false, ".55 .38 .38 0 k" + BOX, ""),
        page("cyan ink", "colour", true, "1 0 0 0 k" + BOX, ""),
        page("a tint at the threshold", "grey", false, "1 1 .812 rg" + BOX, ""),
        page("a tint over the threshold", "colour", true, "1 1 .807 rg" + BOX, ""),
        page("colour set but not used", "grey", false, "q " + RED + "Q 1 0 0 RG" + BOX, ""),
        page(
            "operators in strings",
            "grey",
            false,
            "BT /F 9 Tf (a (1 0 0 rg) \\) 1 0 0 rg) Tj ET % 1 0 0 rg\n" + BOX,
            ""),
        page("operators without spaces", "colour", true, "q1 0 0 rg100 100 200 100 re f", ""),
        page(
            "a name with escapes",
            "colour",
            true,
            "/A#20B cs 1 0 0 sc" + BOX,
            "/ColorSpace<</A#20B/DeviceRGB>>"),
        page("a spot colour", "colour", true, "/S cs 1 scn" + BOX, spot.formatted("Gold")),
        page("a spot colour's first tint", "doubt", true, "/S cs" + BOX, spot.formatted("Gold")),
        page("the spot colour None", "grey", false, "/S cs 1 scn" + BOX, spot.formatted("None")),
        page(
            "red in Lab",
            "colour",
            true,
            "/S cs 50 60 40 sc" + BOX,
            "/ColorSpace<</S[/Lab<</WhitePoint[.96 1 .82]>>]>>"),
        page(
            "grey in Lab",
            "grey",
            false,
            "/S cs 50 0 0 sc" + BOX,
            "/ColorSpace<</S[/Lab<</WhitePoint[.96 1 .82]>>]>>"),
        page(
            "colour after a stray glyph operator",
            "colour",
            true,
            "1 0 0 0 1 1 d1 " + RED + BOX,
            ""),
        page("colour after a missing resource", "doubt", true, "/Gone cs " + RED + BOX, ""));
  }

  static Stream<Arguments> hiddenColors() {
    return Stream.of(
        page("off the page", "grey", false, RED + "700 100 90 90 re f", ""),
        page("clipped away", "grey", false, "0 0 50 50 re W n " + RED + BOX, ""),
        page(
            "outside a triangular clip",
            "doubt",
            false,
            "0 0 m 400 0 l 400 100 l W n " + RED + "10 50 90 40 re f",
            ""),
        page("painted over", "doubt", false, RED + BOX + "1 g 90 90 220 120 re f", ""),
        page("half painted over", "colour", true, RED + BOX + "1 g 90 90 120 120 re f", ""),
        page("text painted over", "doubt", false, RED + SENTENCE + "1 g 60 690 300 30 re f", ""),
        page("16 pixels", "doubt", false, RED + "100 100 4 4 re f", ""),
        page("20 pixels", "doubt", true, RED + "100 100 4 5 re f", ""),
        page("red spaces", "doubt", false, RED + "BT /F 30 Tf 72 700 Td (           ) Tj ET", ""),
        page("invisible text", "grey", false, RED + "3 Tr" + SENTENCE, ""),
        page(
            "red symbols in a font that is not embedded",
            "doubt",
            true,
            RED + "BT /Z 20 Tf 72 700 Td (n) Tj ET",
            "/Font<</Z<</Type/Font/Subtype/Type1/BaseFont/ZapfDingbats>>>>"),
        page("transparent", "grey", false, "/G gs " + RED + BOX, "/ExtGState<</G<</ca 0>>>>"),
        page(
            "nearly transparent",
            "doubt",
            false,
            "/G gs " + RED + BOX,
            "/ExtGState<</G<</ca .1>>>>"),
        page(
            "tints multiplied",
            "doubt",
            true,
            "/G gs 1 1 .85 rg" + BOX + BOX,
            "/ExtGState<</G<</BM/Multiply>>>>"),
        page(
            "under a black soft mask",
            "doubt",
            false,
            "/G gs " + RED + BOX,
            "/ExtGState<</G<</SMask<</S/Luminosity/G 3 0 R>>>>>>",
            Pdf.streamOf(
                FORM + "/Group<</S/Transparency/CS/DeviceGray>>", "0 g 0 0 600 600 re f")));
  }

  static Stream<Arguments> sharedContent() {
    String type3 =
        "/Font<</T<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/FirstChar 97/LastChar 97/Widths[1]/Encoding<</Differences[97/a]>>/CharProcs<</a 3 0 R>>>>>>";
    String glyph = "BT /T 30 Tf 99 99 Td (a) Tj ET";
    return Stream.of(
        object("a red form", "colour", true, "/X Do", FORM, RED + BOX),
        object("a red form not painted", "grey", false, BOX, FORM, RED + BOX),
        object("a form in the page's colour", "colour", true, RED + "/X Do", FORM, BOX),
        object(
            "colour outside a form's box",
            "grey",
            false,
            "/X Do",
            "/Subtype/Form/BBox[0 0 9 9]",
            RED + BOX),
        object("a form that paints itself", "colour", true, "/X Do", FORM, "/X Do " + RED + BOX),
        object(
            "a transparent group",
            "doubt",
            false,
            "/None gs /X Do",
            FORM + "/Group<</S/Transparency>>",
            "/Full gs " + RED + BOX),
        object(
            "a red tile",
            "doubt",
            true,
            "/Pattern cs /X scn" + BOX,
            TILE + "/PaintType 1/XStep 20/YStep 20",
            RED + "0 0 9 9 re f"),
        object(
            "a grey tile",
            "grey",
            false,
            "/Pattern cs /X scn" + BOX,
            TILE + "/PaintType 1/XStep 20/YStep 20",
            ".5 .5 .5 rg 0 0 9 9 re f"),
        object(
            "a tile that never repeats",
            "doubt",
            false,
            "/Pattern cs /X scn" + BOX,
            TILE + "/PaintType 1/XStep 32767/YStep 32767",
            RED + "0 0 9 9 re f"),
        page(
            "an uncoloured tile in red",
            "doubt",
            true,
            "/S cs 1 0 0 /X scn" + BOX,
            "/ColorSpace<</S[/Pattern/DeviceRGB]>>/Pattern<</X 3 0 R>>",
            Pdf.streamOf(TILE + "/PaintType 2/XStep 20/YStep 20", "0 0 9 9 re f")),
        page("a blue shading", "doubt", true, "/S sh", "/Shading<</S" + shading("0 0 1") + ">>"),
        page("a grey shading", "grey", false, "/S sh", "/Shading<</S" + shading("0 0 0") + ">>"),
        page(
            "a shading pattern",
            "doubt",
            true,
            "/Pattern cs /P scn" + BOX,
            "/Pattern<</P<</PatternType 2/Shading" + shading("0 0 1") + ">>>>"),
        page(
            "a red glyph",
            "doubt",
            true,
            glyph,
            type3,
            Pdf.streamOf("", "1 0 d0 " + RED + "0 0 1 1 re f")),
        page(
            "a glyph that may not choose red",
            "grey",
            false,
            glyph,
            type3,
            Pdf.streamOf("", "1 0 0 0 1 1 d1 " + RED + "0 0 1 1 re f")));
  }

  static Stream<Arguments> images() throws IOException {
    String paint = PLACED + "/X Do";
    String rgb = IMAGE + "/ColorSpace/DeviceRGB";
    String palette = IMAGE + "/ColorSpace[/Indexed/DeviceRGB 2<000000888888ff0000>]";
    String jpeg = rgb + "/Filter/DCTDecode";
    String stencil = "/Subtype/Image/ImageMask true/Width 8/Height 1";
    String redJpeg =
        new String(
            Pictures.write("jpeg", Pictures.noise(BufferedImage.TYPE_INT_RGB, Color.RED)),
            ISO_8859_1);
    String greyJpeg =
        new String(
            Pictures.write("jpeg", Pictures.noise(BufferedImage.TYPE_INT_RGB, Color.GRAY)),
            ISO_8859_1);
    return Stream.of(
        object("an RGB image", "colour", true, paint, rgb, RED_AND_BLUE),
        object("a grey RGB image", "grey", false, paint, rgb, "aaazzz"),
        object(
            "grey samples decoded to colour",
            "colour",
            true,
            paint,
            rgb + "/Decode[1 1 0 0 0 0]",
            "aaazzz"),
        object(
            "an image of nine pixels", "doubt", false, "3 0 0 3 9 9 cm /X Do", rgb, RED_AND_BLUE),
        object(
            "an image whose red half is clipped",
            "doubt",
            false,
            "200 0 300 300 re W n " + paint,
            rgb,
            "\377\0\0aaa"),
        object(
            "an image whose red top is clipped",
            "doubt",
            false,
            "0 0 400 150 re W n " + paint,
            rgb + "/Width 1/Height 2",
            "\377\0\0aaa"),
        object(
            "a grey image over colour",
            "doubt",
            false,
            RED + BOX + paint,
            IMAGE + "/ColorSpace/DeviceGray",
            "az"),
        object("a palette's red", "colour", true, paint, palette, "\0\2"),
        object("a palette's unused red", "grey", false, paint, palette, "\0\1"),
        object("red keyed out", "grey", false, paint, palette + "/Mask[2 2]", "\0\2"),
        object(
            "red masked out",
            "grey",
            false,
            paint,
            rgb + "/SMask 4 0 R",
            "\377\0\0aaa",
            Pdf.streamOf(IMAGE + "/ColorSpace/DeviceGray", "\0\377")),
        object(
            "red let through a stencil",
            "colour",
            true,
            paint,
            rgb + "/Mask 4 0 R",
            "\377\0\0aaa",
            Pdf.streamOf(stencil, "\17")),
        object("a stencil in red", "doubt", true, RED + paint, stencil, "\17"),
        object("an empty stencil in red", "doubt", false, RED + paint, stencil, "\377"),
        object(
            "a fax stencil in red",
            "doubt",
            true,
            RED + paint,
            stencil + "/Decode[1 0]/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 8>>",
            "\200\10\0\200"),
        object("a small JPEG", "doubt", true, "84 0 0 84 9 9 cm /X Do", jpeg, redJpeg),
        object("a large JPEG", "colour", true, "400 0 0 400 9 9 cm /X Do", jpeg, redJpeg),
        object("a grey JPEG", "grey", false, paint, jpeg, greyJpeg),
        object(
            "a deflated JPEG",
            "colour",
            true,
            paint,
            rgb + "/Filter[/FlateDecode/DCTDecode]",
            Pdf.deflated(redJpeg, "", 0)),
        object(
            "grey by prediction",
            "grey",
            false,
            paint,
            rgb + "/Height 2/Filter/FlateDecode/DecodeParms<</Predictor 15/Colors 3/Columns 2>>",
            Pdf.deflated("\1aaa\1\1\1\2\7\7\7\7\7\7", "", 0)),
        page(
            "an inline image",
            "colour",
            true,
            PLACED + "BI /W 2/H 1/BPC 8/CS/RGB ID " + RED_AND_BLUE + " EI",
            ""),
        page(
            "an inline image in hex",
            "colour",
            true,
            PLACED + "BI /W 1/H 1/BPC 8/CS/RGB/F/AHx ID ff0000> EI",
            ""),
        page(
            "colour after an inline image",
            "colour",
            true,
            "BI /W 4/H 1/BPC 8/CS/G ID (((( EI " + RED + BOX,
            ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"flatColors", "hiddenColors", "sharedContent", "images"})
  void scansAndRendersToTheSameEnd(String name, String scan, boolean color, Pdf pdf)
      throws IOException {
    assertThat(Counts.opinions(pdf))
        .as(name)
        .isEqualTo(new Counts.Opinions(scan, Verdict.seen(color)));
    assertThat(Counts.colors(pdf.count())).isEqualTo(color ? "C" : "g");
  }

  @ParameterizedTest
  @CsvSource({
    "/Stamp/F 4/AP<</N 3 0 R>>, C",
    "/Stamp/AP<</N 3 0 R>>, g",
    "/Stamp/F 6/AP<</N 3 0 R>>, g",
    "/Widget/F 4/AP<</N<</On 3 0 R>>>>/AS/On, C",
    "/Widget/F 4/AP<</N<</On 3 0 R>>>>/AS/Off, g",
    "/Square/F 4/IC[0 1 0], C",
    "/Link/C[1 0 0]/Border[0 0 2], g",
    "/Link/F 4/C[1 0 0]/Border[0 0 0], g"
  })
  void countsOnlyAnnotationsThatPrint(String entries, String expected) throws IOException {
    Pdf pdf = new Pdf();
    pdf.stream(FORM, RED + BOX);
    pdf.page("", "", "/Annots[<</Rect[50 50 250 250]/Subtype" + entries + ">>]");
    assertThat(Counts.colors(pdf.count())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"ON, CC", "OFF, gg"})
  void leavesOutLayersThatAreOff(String state, String expected) throws IOException {
    Pdf pdf = new Pdf().catalog("/OCProperties<</OCGs[3 0 R]/D<</" + state + "[3 0 R]>>>>");
    pdf.add("<</Type/OCG/Name(Notes)>>");
    pdf.stream(IMAGE + "/ColorSpace/DeviceRGB/OC 3 0 R", RED_AND_BLUE);
    pdf.page("/OC /L BDC " + RED + BOX + "EMC", "/Properties<</L 3 0 R>>")
        .page(PLACED + "/X Do", "/XObject<</X 4 0 R>>");
    assertThat(Counts.colors(pdf.count())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "/ColorSpace/DeviceRGB/Filter/JPXDecode, '', C?",
    "/ColorSpace/DeviceGray/Filter/JPXDecode, '', g",
    "/ColorSpace/DeviceRGB/Filter/JPXDecode, 1 g 0 0 600 600 re f, g",
    "/ColorSpace/DeviceRGB/Filter/JPXDecode, 1 0 0 rg 9 9 50 50 re f, C",
    "/ColorSpace/DeviceGray/Filter/JBIG2Decode, '', g",
    "/ImageMask true/Filter/JBIG2Decode, '', C?"
  })
  void estimatesOnlyWhereAnUndecodedImageDecides(String entries, String after, String expected)
      throws IOException {
    Pdf pdf = new Pdf();
    pdf.stream(IMAGE + entries, "data");
    pdf.page("q " + RED + PLACED + "/X Do Q " + after, "/XObject<</X 3 0 R>>");
    assertThat(Counts.colors(pdf.count())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"DeviceRGB, C?", "DeviceGray, g"})
  void estimatesAMeshByItsColourSpace(String space, String expected) throws IOException {
    Pdf pdf = new Pdf();
    pdf.stream("/ShadingType 6/ColorSpace/" + space, "");
    assertThat(Counts.colors(pdf.page("/S sh", "/Shading<</S 3 0 R>>").count()))
        .isEqualTo(expected);
  }

  @Property(seed = "7", tries = 120)
  void theScanNeverContradictsRendering(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> steps =
        List.of(
            RED,
            RED,
            "1 g",
            "1 G",
            "0 0 1 RG",
            "q",
            "Q",
            "%d %d %d %d re f",
            "%d %d %d %d re f",
            "%d %d %d %d re S",
            "%d %d %d %d re W n",
            "%d %d m %d %d l %d %d l f",
            "%d w",
            ".8 .6 -.6 .8 %d 0 cm",
            "%d %d m %d %d l S",
            "BT /F 14 Tf %d %d Td (Jackdaws love) Tj ET");
    StringBuilder content = new StringBuilder(RED);
    for (int i = 0; i < 14; i++) {
      content
          .append(
              steps
                  .get(random.nextInt(steps.size()))
                  .formatted(random.ints(6, 1, 70).boxed().toArray()))
          .append('\n');
    }
    Counts.Opinions opinions =
        Counts.opinions(Pdf.of(content.toString()).root("/MediaBox[0 0 150 100]"));
    assertThat(opinions.scan())
        .as("%s", content)
        .isIn("doubt", opinions.rendered().color() ? "colour" : "grey");
  }
}
