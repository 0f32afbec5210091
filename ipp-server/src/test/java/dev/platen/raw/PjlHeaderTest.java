package dev.platen.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.site.UserName;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class PjlHeaderTest {
  private static final String UEL = "\33%-12345X";

  @SuppressWarnings("StringConcatToTextBlock") // Line ends are part of what is tested.
  private static final List<String> DIALECTS =
      List.of(
          "@PJL JOB NAME = \"My essay\" DISPLAY = \"7 x My essay\"\n@PJL SET USERNAME = \"alice\"\n",
          "@PJL JOB NAME = \"My essay\" DISPLAY = \"7 alice My essay\"\n",
          "@PJL SET JOBNAME=\"My essay\"\r\n@pjl set username=SCHOOL\\Alice\r\n",
          "@PJL COMMENT \"Username: alice; App Filename: My essay; 12-13-2024\"\n",
          "@PJL JOB NAME=\"My essay\"\n@PJL SET JOBATTR=\"JobAcct1=alice\"\n"
              + "@PJL SET JOBATTR=\"JobAcct2=desk\"\n@PJL SET USERNAME=\"\"\n",
          "@PJL COMMENT OID_ATT_JOB_NAME \"My essay\";\n@PJL COMMENT OID_ATT_JOB_OWNER \"Alice\";\n",
          "@PJL COMMENT DNAME=My essay\n@PJL JOB MODE=PRINTER\n@PJL SET JOBATTR=\"@LUNA=alice\"\n",
          "@PJL SET JOBNAME=\"My essay\"\n@PJL SET JOBATTR=\"@JOAU=alice\"\n",
          "@PJL LJOBINFO USERID = \"alice@school.example\" HOSTID = \"desk\"\n"
              + "@PJL SET JOBNAME = \"My essay\"\n",
          "@PJL COMMENT "
              + "x".repeat(3000)
              + "\n@PJL SET KMUSERNAME = \"alice\""
              + UEL
              + "@PJL JOB NAME=\"My essay\"\n");

  private record Seen(String owner, String name, boolean hasDocument, boolean whole) {}

  @Example
  void readsTheOwnerAndNameAsEachMakersDriversWriteThem() {
    for (String header : DIALECTS) {
      assertThat(read("\0\0\33E" + UEL + header + "@PJL ENTER LANGUAGE=PCL\nText", 1))
          .as(header)
          .isEqualTo(new Seen("alice", "My essay", true, false));
    }
  }

  @Example
  void whatTheDocumentItselfSaysNamesNobody() {
    assertThat(read("A manual:\n@PJL SET USERNAME=\"bob\"\n", 9).owner()).isEmpty();
  }

  @Example
  void queriesAndPaddingAreNoDocument() {
    for (String probe :
        List.of("\r\n", "\4\24", "\33E", "@PJL INFO ID", UEL + "@PJL ECHO 1\n" + UEL)) {
      assertThat(read(probe, 3).hasDocument()).as(probe).isFalse();
    }
    for (String document : List.of("\f", "@home", "\33@", "\33E\33&l0O")) {
      assertThat(read(document, 3).hasDocument()).as(document).isTrue();
    }
  }

  @Example
  void aStreamLooksWholeOnlyWhereItsLanguageEndsAJob() {
    String job = UEL + "@PJL JOB\n@PJL ENTER LANGUAGE=PCL\nText\33E" + UEL;
    for (String whole :
        List.of(
            job + "@PJL EOJ NAME=\"a\"\r\n" + UEL,
            "%!\n%%EOF\n\4",
            "^XA^XZ\n",
            "Text\33E",
            "Text" + UEL)) {
      assertThat(read(whole, 5).whole()).as(whole).isTrue();
    }
    for (String part :
        List.of(job, job + "@PJL EOJ\n" + job, "Page\f", "%!\n%%EOF\nmore", "^XA^XZ^XA")) {
      assertThat(read(part, 5).whole()).as(part).isFalse();
    }
  }

  @Property(seed = "9100", tries = 300)
  void theResultIsTheSameWhereverTheBytesAreCut(
      @ForAll("streams") String stream, @ForAll @IntRange(min = 1, max = 700) int chunkBytes) {
    assertThat(read(stream, chunkBytes)).isEqualTo(read(stream, stream.length()));
  }

  @Provide
  Arbitrary<String> streams() {
    return Arbitraries.oneOf(
            Arbitraries.of(DIALECTS),
            Arbitraries.of(UEL, "\33E", "\r\n", "@PJL EOJ\n", "@PJL SET USERNAME=\"", "%%EOF"),
            Arbitraries.strings().withCharRange('\0', 'ÿ').ofMaxLength(4))
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }

  private static Seen read(String stream, int chunkBytes) {
    byte[] bytes = stream.getBytes(ISO_8859_1);
    PjlHeader header = new PjlHeader();
    Tail tail = new Tail();
    for (int at = 0; at < bytes.length; at += chunkBytes) {
      ByteBuf chunk = Unpooled.wrappedBuffer(bytes, at, Math.min(chunkBytes, bytes.length - at));
      header.read(chunk);
      tail.read(chunk);
    }
    return new Seen(
        header.owner().map(UserName::text).orElse(""),
        header.jobName(),
        header.hasDocument(),
        tail.endsAJob(header.opensAJob()));
  }
}
