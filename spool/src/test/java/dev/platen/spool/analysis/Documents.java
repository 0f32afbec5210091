package dev.platen.spool.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Counts documents written as strings, one character to a byte. */
final class Documents {
  static final String UEL = "\033%-12345X";

  private Documents() {}

  static byte[] bytes(String document) {
    return document.getBytes(ISO_8859_1);
  }

  static String octets(int... bytes) {
    StringBuilder text = new StringBuilder();
    for (int value : bytes) {
      text.append((char) (value & 0xFF));
    }
    return text.toString();
  }

  static String pjl(String document, String... commands) {
    StringBuilder job = new StringBuilder(UEL);
    for (String command : commands) {
      job.append("@PJL ").append(command).append("\r\n");
    }
    return job + document + UEL;
  }

  static PageCount count(String document) {
    return count(bytes(document));
  }

  static PageCount count(byte[] document) {
    Analysis analysis = analyze(document);
    assertThat(analysis).isInstanceOf(Analysis.Counted.class);
    return ((Analysis.Counted) analysis).count();
  }

  static String refusal(String document) {
    Analysis analysis = analyze(bytes(document));
    assertThat(analysis).isInstanceOf(Analysis.Uncountable.class);
    return ((Analysis.Uncountable) analysis).reason();
  }

  /** A letter for each page: C for colour and g for grey. */
  static String colors(String document) {
    return count(document).runs().stream().map(Documents::letters).collect(Collectors.joining());
  }

  /** Every document that a test counts is also fed a byte at a time, and must give the same. */
  private static Analysis analyze(byte[] document) {
    Optional<Analysis> whole = stream(document, () -> document.length, false);
    assertThat(stream(document, () -> 1, true)).as("a byte at a time").isEqualTo(whole);
    return whole.orElseThrow();
  }

  /** Lends chunks as a server does: from one buffer, which is overwritten after each. */
  static Optional<Analysis> stream(byte[] document, IntSupplier chunkLengths, boolean direct) {
    int capacity = document.length + 3;
    ByteBuffer buffer =
        direct ? ByteBuffer.allocateDirect(capacity) : ByteBuffer.allocate(capacity);
    byte[] zeros = new byte[document.length];
    Analyzer analyzer = new Analyzer();
    for (int at = 0; at < document.length; ) {
      int length = Math.min(chunkLengths.getAsInt(), document.length - at);
      analyzer.accept(buffer.clear().put(3, document, at, length).position(3).limit(3 + length));
      buffer.put(3, zeros, 0, length);
      at += length;
    }
    return analyzer.finish();
  }

  private static String letters(PageRun run) {
    return (run.color() ? "C" : "g").repeat(run.pages());
  }
}
