package dev.platen.spool.analysis.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.geom.AffineTransform;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.jspecify.annotations.Nullable;

/**
 * Splits a content stream (ISO 32000-1 §7.8.2) into operators, in constant memory. Of the operands
 * it keeps only what a scan needs, and only until the next operator.
 */
final class ContentLexer implements Closeable {
  private static final int MOST_NUMBERS = 32;
  private static final int MOST_TEXT = 64 * 1024;
  private static final int LONGEST_WORD = 256;

  private final ContentBytes in;
  private final double[] numbers = new double[MOST_NUMBERS];
  private final byte[] word = new byte[LONGEST_WORD];
  private final String[] knownOperators = new String[128];
  private byte[] text = new byte[256];
  private int numberCount;
  private double sum;
  private int textLength;
  private String firstName = "";
  private String lastName = "";

  ContentLexer(ContentBytes in) {
    this.in = in;
  }

  /** Reads up to the next operator and returns it, or null at the end. */
  @Nullable String next() throws IOException {
    numberCount = 0;
    sum = 0;
    textLength = 0;
    firstName = "";
    lastName = "";
    for (int c = in.read(); c >= 0; c = in.read()) {
      switch (c) {
        case 0, '\t', '\n', '\f', '\r', ' ', '[', ']', '>', ')', '{', '}' -> {}
        case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '+', '-', '.' -> readNumber(c);
        case '%' -> skipComment();
        case '(' -> readString();
        case '<' -> readHexString();
        case '/' -> readName();
        default -> {
          return readOperator(c);
        }
      }
    }
    return null;
  }

  int numberCount() {
    return numberCount;
  }

  double number(int index) {
    return index < numberCount ? numbers[index] : 0;
  }

  /** The sum of all numbers, however many. */
  double sum() {
    return sum;
  }

  AffineTransform matrix() {
    return numberCount < 6
        ? new AffineTransform()
        : new AffineTransform(
            numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]);
  }

  String firstName() {
    return firstName;
  }

  COSName name() {
    return COSName.getPDFName(lastName);
  }

  /** The length of all strings, joined. */
  int textLength() {
    return textLength;
  }

  int textByte(int index) {
    return text[index] & 0xFF;
  }

  ContentBytes bytes() {
    return in;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0;
  }

  private static boolean isRegular(int c) {
    return c >= 0 && !isSpace(c) && "()<>[]{}/%".indexOf(c) < 0;
  }

  private void readNumber(int first) throws IOException {
    double digits = isDigit(first) ? first - '0' : 0;
    double divisor = 1;
    boolean fraction = first == '.';
    for (int c = in.peek(); isDigit(c) || c == '-' || (c == '.' && !fraction); c = in.peek()) {
      in.read();
      if (isDigit(c)) {
        digits = digits * 10 + (c - '0');
        divisor *= fraction ? 10 : 1;
      }
      fraction |= c == '.';
    }
    double value = (first == '-' ? -digits : digits) / divisor;
    value = Double.isFinite(value) ? value : 0;
    sum += value;
    if (numberCount < MOST_NUMBERS) {
      numbers[numberCount++] = value;
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private void skipComment() throws IOException {
    int c = in.read();
    while (c >= 0 && c != '\n' && c != '\r') {
      c = in.read();
    }
  }

  private void readString() throws IOException {
    int depth = 1;
    for (int c = in.read(); c >= 0; c = in.read()) {
      if (c == '\\') {
        readEscape();
        continue;
      }
      depth += c == '(' ? 1 : c == ')' ? -1 : 0;
      if (depth == 0) {
        return;
      }
      addText(c);
    }
  }

  private void readEscape() throws IOException {
    int c = in.read();
    if (c >= '0' && c <= '7') {
      int code = c - '0';
      for (int i = 0; i < 2 && in.peek() >= '0' && in.peek() <= '7'; i++) {
        code = code * 8 + in.read() - '0';
      }
      addText(code);
    } else if (c == '\r' && in.peek() == '\n') {
      in.read();
    } else if (c != '\r' && c != '\n') {
      int named = "nrtbf".indexOf(c);
      addText(named < 0 ? c : "\n\r\t\b\f".charAt(named));
    }
  }

  private void readHexString() throws IOException {
    if (in.peek() == '<') {
      in.read(); // It opens a dictionary, whose entries pass for operands.
      return;
    }
    int high = -1;
    for (int c = in.read(); c >= 0 && c != '>'; c = in.read()) {
      int digit = Character.digit(c, 16);
      if (digit >= 0 && high >= 0) {
        addText(high * 16 + digit);
        high = -1;
      } else if (digit >= 0) {
        high = digit;
      }
    }
    if (high >= 0) {
      addText(high * 16);
    }
  }

  private void addText(int c) {
    if (textLength == text.length && textLength < MOST_TEXT) {
      text = Arrays.copyOf(text, 2 * textLength);
    }
    if (textLength < text.length) {
      text[textLength++] = (byte) c;
    }
  }

  private void readName() throws IOException {
    int length = 0;
    boolean plain = true;
    while (isRegular(in.peek()) && length < LONGEST_WORD - 1) {
      word[++length] = (byte) in.read();
      plain &= word[length] > 0 && word[length] != '#';
    }
    word[0] = '/';
    // Escapes and encodings must come out as they do for the keys of the resources.
    lastName =
        plain
            ? new String(word, 1, length, ISO_8859_1)
            : new PDFStreamParser(Arrays.copyOf(word, length + 1)).parseNextToken()
                    instanceof COSName name
                ? name.getName()
                : "";
    firstName = firstName.isEmpty() ? lastName : firstName;
  }

  private String readOperator(int first) throws IOException {
    word[0] = (byte) first;
    int length = 1;
    int hash = first;
    // Some producers leave no space before a number; only d0 and d1 contain a digit.
    for (int c = in.peek(); isRegular(c) && length < LONGEST_WORD; c = in.peek()) {
      if ((isDigit(c) || c == '-' || c == '.')
          && !(first == 'd' && length == 1 && (c == '0' || c == '1'))) {
        break;
      }
      word[length++] = (byte) in.read();
      hash = hash * 31 + c;
    }
    int slot = hash & (knownOperators.length - 1);
    String known = knownOperators[slot];
    if (known == null
        || length > 3
        || known.length() != length
        || known.hashCode() != hash
        || known.charAt(0) != first) {
      known = new String(word, 0, length, ISO_8859_1);
      knownOperators[slot] = known;
    }
    return known;
  }
}
