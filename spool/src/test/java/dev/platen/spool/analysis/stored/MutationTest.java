package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.UncountableException;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Whatever is done to a document, it is counted or refused with a reason. */
class MutationTest {
  private static final List<String> TOKENS =
      List.of("-1", "0", "2147483647", "99999999999", ".00001", "3 0 R", "[", "<<", "(", "null");

  private static final class Samples {
    static final List<String> PDFS = new ArrayList<>();
    static final Map<DocumentFormat, byte[]> IMAGES = new HashMap<>();

    static {
      try {
        Stream.of(
                PdfColorTest.flatColors(),
                PdfColorTest.hiddenColors(),
                PdfColorTest.sharedContent(),
                PdfColorTest.images())
            .flatMap(pages -> pages)
            .forEach(page -> PDFS.add(((Pdf) page.get()[3]).text()));
        BufferedImage image =
            Pictures.noise(BufferedImage.TYPE_3BYTE_BGR, Color.RED).getSubimage(270, 180, 20, 20);
        for (DocumentFormat format :
            List.of(DocumentFormat.JPEG, DocumentFormat.PNG, DocumentFormat.TIFF)) {
          IMAGES.put(format, Pictures.write(format.keyword(), image));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Property(seed = "11", tries = 400)
  void survivesAPdfWithOtherNumbers(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String pdf = Samples.PDFS.get(random.nextInt(Samples.PDFS.size()));
    String mutated =
        Pattern.compile("\\b\\d{1,5}\\b(?! (0 )?(obj|R))")
            .matcher(pdf)
            .replaceAll(
                number ->
                    random.nextInt(25) == 0
                        ? TOKENS.get(random.nextInt(TOKENS.size()))
                        : number.group());
    assertCountedOrRefused(DocumentFormat.PDF, mutated.getBytes(ISO_8859_1));
  }

  @Property(seed = "12", tries = 400)
  void survivesOtherBytes(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    DocumentFormat format =
        List.of(DocumentFormat.PDF, DocumentFormat.JPEG, DocumentFormat.PNG, DocumentFormat.TIFF)
            .get(random.nextInt(4));
    byte[] bytes =
        format == DocumentFormat.PDF
            ? Samples.PDFS.get(random.nextInt(Samples.PDFS.size())).getBytes(ISO_8859_1)
            : Samples.IMAGES.get(format).clone();
    for (int changes = 1 + random.nextInt(5); changes > 0; changes--) {
      bytes[random.nextInt(random.nextBoolean() ? 200 : bytes.length)] = (byte) random.nextInt();
    }
    assertCountedOrRefused(
        format,
        random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
  }

  private static void assertCountedOrRefused(DocumentFormat format, byte[] document)
      throws IOException {
    try {
      assertThat(Counts.of(format, document).pages()).isPositive();
    } catch (UncountableException e) {
      assertThat(e).hasMessageStartingWith("The " + format).hasMessageContaining("; ");
    }
  }
}
