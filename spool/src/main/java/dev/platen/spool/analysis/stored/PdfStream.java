package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.filter.DecodeOptions;
import org.apache.pdfbox.io.RandomAccess;
import org.apache.pdfbox.io.RandomAccessInputStream;
import org.apache.pdfbox.io.RandomAccessOutputStream;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadWriteBuffer;

/**
 * A stream object. Platen reads it as it is decoded; PDFBox wants it whole in memory, and gets it
 * only if it is small.
 */
final class PdfStream extends COSStream {
  private static final int MOST_IN_MEMORY = 16 * Budget.MEGABYTE;
  private static final int MOST_FUNCTION_SAMPLES = 500_000;
  private static final int BYTES_IN_A_SAMPLE = 24;
  private static final int MOST_PROGRAM_BYTES = 64 * 1024;
  private static final int MOST_PROGRAM_COPIES = 8;

  private final Source file;
  private final long start;
  private final PdfObjects objects;
  private final Budget budget;
  private boolean decrypted;
  private boolean weighed;

  PdfStream(
      COSDictionary dictionary,
      Source file,
      long start,
      long length,
      PdfObjects objects,
      Budget budget)
      throws IOException {
    super(objects.scratch(), file.createView(start, length));
    this.file = file;
    this.start = start;
    this.objects = objects;
    this.budget = budget;
    addAll(dictionary);
    setLong(COSName.LENGTH, length);
    setKey(dictionary.getKey());
    checkSampledFunction();
  }

  /** The decoded data. The caller closes it. */
  InputStream decoded() throws IOException {
    return decoded(PdfFilters.of(this).size());
  }

  /** What the last filter reads, for a decoder that needs to seek. The caller closes it. */
  Source beforeLastFilter() throws IOException {
    int earlier = PdfFilters.of(this).size() - 1;
    if (earlier == 0 && !decrypted) {
      return file.slice(start, getLength());
    }
    RandomAccess copy = objects.scratch().createBuffer();
    try (InputStream data = decoded(earlier)) {
      data.transferTo(new RandomAccessOutputStream(copy));
    }
    return Source.over(copy, budget::checkTime);
  }

  @Override
  public OutputStream createRawOutputStream() throws IOException {
    decrypted = true;
    return super.createRawOutputStream();
  }

  @Override
  public RandomAccessRead createView() throws IOException {
    return Source.over(inMemory(), budget::checkStep);
  }

  /** The result's type cannot be made outside PDFBox, so a trial run shows that it is safe. */
  @Override
  public COSInputStream createInputStream(DecodeOptions options) throws IOException {
    try (RandomAccessRead data = inMemory()) {
      if (getInt(COSName.FUNCTION_TYPE) == 4) {
        checkProgram(data);
      }
    }
    return super.createInputStream(options);
  }

  private InputStream decoded(int filters) throws IOException {
    InputStream raw =
        decrypted
            ? new BufferedInputStream(createRawInputStream())
            : file.slice(start, getLength()).stream();
    return new PdfFilters(this, objects.scratch(), budget).apply(raw, filters);
  }

  private RandomAccessRead inMemory() throws IOException {
    budget.checkStep();
    RandomAccess whole = new RandomAccessReadWriteBuffer();
    byte[] block = new byte[4096];
    try (InputStream data = decoded()) {
      for (int count = data.read(block); count >= 0; count = data.read(block)) {
        whole.write(block, 0, count);
        OverLimit.check(
            whole.length(), MOST_IN_MEMORY, "bytes in a stream that must be read whole");
      }
    }
    if (!weighed) {
      objects.hold(whole.length());
      weighed = true;
    }
    return whole;
  }

  /** PDFBox makes room for all samples before it reads the first. */
  private void checkSampledFunction() {
    if (getInt(COSName.FUNCTION_TYPE) == 0) {
      double samples = Math.max(1, Cos.numbers(getDictionaryObject(COSName.RANGE)).length / 2);
      for (float size : Cos.numbers(getDictionaryObject(COSName.SIZE))) {
        samples *= Math.max(1, Math.abs(size));
      }
      OverLimit.check((long) samples, MOST_FUNCTION_SAMPLES, "samples in a function");
      objects.hold((long) (samples * BYTES_IN_A_SAMPLE));
    }
  }

  /** A calculator function has no loops, but each {@code copy} can double its stack. */
  private static void checkProgram(RandomAccessRead data) throws IOException {
    OverLimit.check(data.length(), MOST_PROGRAM_BYTES, "bytes in a function");
    String program = new String(new RandomAccessInputStream(data).readAllBytes(), ISO_8859_1);
    OverLimit.check(
        program.split("copy", -1).length - 1, MOST_PROGRAM_COPIES, "copy operators in a function");
  }
}
