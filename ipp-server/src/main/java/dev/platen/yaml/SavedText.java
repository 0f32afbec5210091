package dev.platen.yaml;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Undoes what editors and web pages do to a file, where that needs no guess. Lines stay put. */
final class SavedText {
  private static final Pattern INVISIBLE = Pattern.compile("(?m)^\\uFEFF++|\\x1A\\n?\\z");
  private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *+\\t\\h*+(?=[^#\\n])");
  private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\\t*+ \\h*+(?=[^#\\n])");
  private static final Pattern QUOTED_OR_BLANK =
      Pattern.compile("(?<![\\p{L}\\p{N}])(?:\"[^\"\\n]*+\"|'[^'\\n]*+')|\\h++");
  private static final Pattern ODD_BLANK = Pattern.compile("[\\h&&[^ ]]");

  private SavedText() {}

  static String of(byte[] file) {
    String text = INVISIBLE.matcher(unixLines(decode(file))).replaceAll("");
    requirePrintable(text);
    if (!ODD_BLANK.matcher(text).find()) {
      return text;
    }
    requireOneKindOfIndent(text);
    return QUOTED_OR_BLANK
        .matcher(text)
        .replaceAll(run -> separates(run, text) ? " ".repeat(run.group().length()) : "$0");
  }

  private static String unixLines(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String decode(byte[] file) {
    Charset charset = charsetOf(file);
    CharBuffer text = CharBuffer.allocate(file.length);
    if (charset.newDecoder().decode(ByteBuffer.wrap(file), text, true).isError()) {
      throw UnreadableException.after(
          unixLines(text.flip().toString()),
          "This line is not %s text, and its letters would be misread; save the file as UTF-8."
              .formatted(charset));
    }
    return text.flip().toString();
  }

  /** YAML 1.2 §5.2: a byte-order mark, or else the zeros in the first character. */
  private static Charset charsetOf(byte[] file) {
    String start = HexFormat.of().formatHex(Arrays.copyOf(file, Math.min(4, file.length)));
    if (start.matches("0000feff|000000..")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.matches("fffe0000|..000000")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.matches("(feff|00..).*")) {
      return UTF_16BE;
    }
    return start.matches("(fffe|..00).*") ? UTF_16LE : UTF_8;
  }

  private static void requirePrintable(String text) {
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      if (!StreamReader.isPrintable(text.codePointAt(at))) {
        throw UnreadableException.after(
            text.substring(0, at),
            "This line has the control character U+%04X; remove it, and save the file as plain text."
                .formatted(text.codePointAt(at)));
      }
    }
  }

  /** Tabs alone nest as clearly as spaces do. Mixed with spaces, their width would be a guess. */
  private static void requireOneKindOfIndent(String text) {
    Matcher tab = TAB_INDENT.matcher(text);
    if (tab.find() && SPACE_INDENT.matcher(text).find()) {
      throw UnreadableException.after(
          text.substring(0, tab.start()),
          "This line is indented with a tab, and the file also uses spaces; indent with spaces only.");
    }
  }

  /** Whether blanks stand beside YAML's punctuation, rather than inside someone's text. */
  private static boolean separates(MatchResult run, String text) {
    char first = text.charAt(run.start());
    return first != '"'
        && first != '\''
        && (run.start() == 0
            || run.end() == text.length()
            || "\n:,-[{".indexOf(text.charAt(run.start() - 1)) >= 0
            || "\n:,#]}".indexOf(text.charAt(run.end())) >= 0);
  }
}
