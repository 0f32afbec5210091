package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.count;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageRun;
import org.junit.jupiter.api.Test;

class ZplTest {
  static final String LABEL = "^XA^FO10,10^FDparcel^FS^XZ\n";

  @Test
  void countsEachLabelWithItsOwnQuantity() {
    assertThat(count("^xa^fdone^fs^pq12,0,1,Y^xz" + LABEL).runs())
        .containsExactly(
            new PageRun(1, null, false, 12, false), new PageRun(1, null, false, 1, false));
  }

  @Test
  void countsNoFormatThatOnlySetsUpOrStores() {
    String setUp = "\020CT~~CD,~CC^~CT~\n^XA~TA000^MNW^PR4,4^XZ\n";
    String stored = "^XA^DFR:F.ZPL^FS^FDfixed^FS^XZ^XA^GB9,9^FS^ISR:I.GRF,N^XZ";

    assertThat(count(setUp + stored + "^XA^XFR:F.ZPL^XZ").pages()).isEqualTo(1);
  }

  @Test
  void passesOverBinaryGraphics() {
    String field = "^XA^GFB,13,13,1,^XZ^XA^FDx^XZ^FS^XZ";
    String download = "~DYR:A,B,G,10,1,^XA^FDx^XZ";

    assertThat(count(field + download).pages()).isEqualTo(1);
  }

  @Test
  void followsAChangedCommandCharacter() {
    assertThat(count("^XA^CC++FD^XZ+PQ3+XZ+XA+FDx+XZ").runs())
        .extracting(PageRun::copies)
        .containsExactly(3, 1);
  }

  @Test
  void estimatesALabelThatIsCutOff() {
    assertThat(count(LABEL + "^XA^FDhalf").pages()).isEqualTo(2);
    assertThat(count(LABEL + "^XA^FDhalf").exact()).isFalse();
  }

  @Test
  void takesASentenceAboutZplForText() {
    assertThat(count("Labels start with ^XA.").format()).isEqualTo(DocumentFormat.TEXT);
  }
}
