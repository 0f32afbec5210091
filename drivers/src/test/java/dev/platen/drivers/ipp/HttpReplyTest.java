package dev.platen.drivers.ipp;

import static dev.platen.drivers.ipp.IppScript.field;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.hp.jipp.model.Status;
import com.hp.jipp.model.Types;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HttpReplyTest {
  private static final String NO_LENGTH = "HTTP/1.0 200 OK\r\n\r\n";
  private static final String IGNORED = "\2\0\0\1\0\0\0\1";

  /** A member outside any collection, a collection left open, and then what matters. */
  private static final String SLOPPY =
      IGNORED
          + ("\1" + field(0x4A, "", "stray") + field(0x34, "media-col", ""))
          + field(0x35, "status-message", "\0\2de\0\4Nein")
          + ("\5" + field(0x21, "copies", "\0\0\0\3") + field(0x44, "", "mixed") + "\3");

  @Test
  void readsASloppyChunkedReplyWhereverItIsSplit() {
    String bytes =
        "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n"
            + (Integer.toHexString(SLOPPY.length()) + "\r\n" + SLOPPY + "\r\n0\r\n\r\n");
    for (int cut = 0; cut <= bytes.length(); cut++) {
      HttpReply reply = heard(bytes.substring(0, cut), bytes.substring(cut));
      assertThat(reply.ipp().lists(Types.copies)).as("cut at byte %d", cut).isTrue();
      assertThat(reply.ipp().describe()).endsWith(": Nein");
    }
  }

  @Test
  void believesTheStatusOfACutReplyOnlyOnceItsHeaderIsWhole() {
    for (int cut = 0; cut <= SLOPPY.length(); cut++) {
      assertThat(heard(NO_LENGTH + SLOPPY.substring(0, cut)).ipp().isSuccess())
          .as("cut at byte %d", cut)
          .isEqualTo(cut >= IGNORED.length());
    }
  }

  @Test
  void needsNeitherALengthNorACloseAndStopsReadingAnEndlessReply() {
    for (String body : new String[] {SLOPPY, IGNORED + "\1".repeat(IppReply.MOST_BYTES)}) {
      HttpReply reply = new HttpReply();
      hear(reply, NO_LENGTH + body);
      assertThat(reply.answered()).isTrue();
      reply.end();
    }
  }

  @Property(seed = "631", tries = 500)
  void keepsTheStatusAndOneLineWhateverFollows(@ForAll byte[] message, @ForAll byte[] noise) {
    String text = field(0x35, "status-message", new String(message, ISO_8859_1));
    IppReply ipp = heard(NO_LENGTH + IGNORED + text + new String(noise, ISO_8859_1)).ipp();
    assertThat(ipp.is(Status.successfulOkIgnoredOrSubstitutedAttributes)).isTrue();
    assertThat(ipp.describe()).matches("\\P{Cc}{1,320}");
  }

  private static HttpReply heard(String... chunks) {
    HttpReply reply = new HttpReply();
    for (String chunk : chunks) {
      hear(reply, chunk);
    }
    reply.end();
    return reply;
  }

  private static void hear(HttpReply reply, String chunk) {
    ByteBuf bytes = Unpooled.wrappedBuffer(chunk.getBytes(ISO_8859_1));
    reply.hear(bytes);
    bytes.release();
  }
}
