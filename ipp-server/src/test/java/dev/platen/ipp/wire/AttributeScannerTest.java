package dev.platen.ipp.wire;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hp.jipp.encoding.Name;
import com.hp.jipp.model.Operation;
import dev.platen.testing.Ipp;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributeScannerTest {
  private static final byte[] DOCUMENT = "%PDF-1.7 \3\3".getBytes(US_ASCII);
  private static final byte[] PRINT_JOB =
      Ipp.request(Operation.printJob, "/ipp/print/hall")
          .with("job-name", new Name("Aufsatz", "de"))
          .with("padding", Values.text("x".repeat(2500)))
          .job(
              "media-col",
              Values.collection(
                  Values.one("media-size", Values.collection(Values.one("x-dimension", 3)))))
          .document(DOCUMENT)
          .bytes();

  @Test
  void findsTheDocumentWhereverTheRequestIsSplit() {
    for (int cut = 0; cut <= PRINT_JOB.length; cut++) {
      AttributeScanner scanner = new AttributeScanner();
      ByteBuf first = Unpooled.wrappedBuffer(PRINT_JOB, 0, cut);
      ByteBuf second = Unpooled.wrappedBuffer(PRINT_JOB, cut, PRINT_JOB.length - cut);

      scanner.reachesDocument(first);

      assertThat(scanner.reachesDocument(second)).isTrue();
      assertThat(ByteBufUtil.hexDump(first) + ByteBufUtil.hexDump(second))
          .as("cut at byte %d", cut)
          .isEqualTo(ByteBufUtil.hexDump(DOCUMENT));
      assertThat(scanner.packet().getAttributeGroups()).hasSize(2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "44 0001 61 0000 03, outside any group",
    "01 44 0000 0000 03, belongs to no attribute",
    "01 44 0001 61 0000 44 0001 61 0000 03, a second a",
    "01 21 0001 61 0002 0000 03, wrong length",
    "01 36 0001 61 0006 0001 65 7fff 61 03, wrong length",
    "01 34 0001 61 0000 03, never ends",
    "01 37 0001 61 0000 03, never began",
    "01 45 0001 61 0003 612062 03, cannot be read",
    "00, tag of zero",
  })
  void namesWhatIsMalformed(String attributes, String fault) {
    assertThatThrownBy(() -> read(hex(attributes)))
        .isInstanceOf(IppException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void refusesDeepCollections() {
    String nested = "01 34 0001 61 0000" + "4a 0000 0001 61 34 0000 0000".repeat(5000);

    assertThatThrownBy(() -> read(hex(nested))).hasMessageContaining("nested more than 16");
  }

  @Property(seed = "8010", tries = 3000)
  void aDamagedRequestIsReadOrRefusedWithAStatus(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] damaged = PRINT_JOB.clone();
    for (int i = random.nextInt(4); i >= 0; i--) {
      int at = random.nextInt(180);
      damaged[random.nextBoolean() ? at : damaged.length - 1 - at] =
          (byte) random.nextInt(random.nextBoolean() ? 0x50 : 0x100);
    }

    try {
      assertThat(read(damaged).header().requestId())
          .isEqualTo(Unpooled.wrappedBuffer(damaged).getInt(4));
    } catch (IppException refusal) {
      assertThat(refusal.status().getCode()).isBetween(0x0400, 0x04ff);
    }
  }

  private static AttributeScanner read(byte[] request) {
    AttributeScanner scanner = new AttributeScanner();
    scanner.reachesDocument(Unpooled.wrappedBuffer(request));
    scanner.packet();
    return scanner;
  }

  private static byte[] hex(String attributes) {
    return HexFormat.of().parseHex("0200000200000001" + attributes.replace(" ", ""));
  }
}
