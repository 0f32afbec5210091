package dev.platen.drivers.convert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.platen.spool.conversion.ConversionException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Ghostscript as the worker's child, which the server kills along with the worker. */
final class Ghostscript {
  private static final int MOST_KILOBYTES = 1 << 20;

  /**
   * For a shell's {@code ulimit}, which holds even if the worker is killed and this child is not.
   */
  private static final String LIMITED =
      "ulimit -t 1800; ulimit -f 8388608; ulimit -c 0; exec \"$@\"";

  private static final Path SHELL = Path.of("/bin/sh");
  private static final Pattern ERROR = Pattern.compile("Error: /(\\w{1,30})");

  /** Says something after each page. The reason code 2 means that the device is closing. */
  private static final String REPORT_PAGES =
      "<< /EndPage { exch pop 2 ne dup { (.) print flush } if } bind >> setpagedevice";

  /** Ghostscript would otherwise make up a blank page. */
  private static final String REPORT_NO_PAGES =
      "systemdict begin currentpagedevice /PageCount get 0 eq { (Error: /nopages ) print flush } if";

  private Ghostscript() {}

  static @Nullable Path onPath() {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator))
        .flatMap(folder -> Stream.of(new File(folder, "gs"), new File(folder, "gswin64c.exe")))
        .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
        .map(File::toPath)
        .findFirst()
        .orElse(null);
  }

  /** Rewrites PostScript or PDF as a PDF that has no JPEG 2000 images. */
  static Path toPdf(Path source, Workshop shop) throws IOException {
    Path pdf = shop.newFile();
    ProcessBuilder builder =
        new ProcessBuilder(command(pdf, shop.order()))
            .directory(shop.order().folder().toFile())
            .redirectInput(source.toFile())
            .redirectErrorStream(true);
    // Even with -dSAFER, a program may read and write in the temporary folder.
    for (String name : List.of("TMPDIR", "TEMP", "TMP")) {
      builder.environment().put(name, shop.order().folder().toString());
    }
    builder.environment().remove("GS_OPTIONS");
    Process process = builder.start();
    try (InputStream output = process.getInputStream()) {
      String error = follow(output, shop);
      if (process.onExit().join().exitValue() != 0) {
        throw new ConversionException(
            error.equals("VMerror")
                ? "its PostScript needs more than " + (MOST_KILOBYTES >> 10) + " MB of memory"
                : "Ghostscript stopped at an error in it (" + error + ")");
      }
      if (error.equals("nopages") && !isEps(source)) {
        throw new ConversionException("it has no pages");
      }
    } finally {
      process.destroyForcibly();
    }
    return pdf;
  }

  /** An EPS file need not call {@code showpage}, and is one page all the same. */
  private static boolean isEps(Path source) throws IOException {
    try (InputStream in = Files.newInputStream(source)) {
      return new String(in.readNBytes(32), ISO_8859_1).contains("EPSF");
    }
  }

  private static List<String> command(Path pdf, Order order) {
    Path program = order.ghostscript();
    if (program == null) {
      throw new ConversionException("part of it is PostScript, and the server has no Ghostscript");
    }
    List<String> command = new ArrayList<>();
    if (Files.isExecutable(SHELL)) {
      command.addAll(List.of(SHELL.toString(), "-c", LIMITED, "sh"));
    }
    Size paper = Size.of(order.usualPaper());
    command.addAll(
        List.of(
            program.toString(),
            "-q",
            "-dSAFER",
            "-P-",
            "-dBATCH",
            "-dNOPAUSE",
            "-K" + MOST_KILOBYTES,
            "-sDEVICE=pdfwrite",
            "-dPrinted",
            "-dUseCropBox",
            "-dAutoRotatePages=/None",
            "-dPassThroughJPXImages=false",
            "-dAutoFilterColorImages=false",
            "-dAutoFilterGrayImages=false",
            "-dColorImageFilter=/FlateEncode",
            "-dGrayImageFilter=/FlateEncode",
            "-dDEVICEWIDTHPOINTS=" + Math.round(paper.width()),
            "-dDEVICEHEIGHTPOINTS=" + Math.round(paper.height()),
            "-sOutputFile=" + pdf.getFileName(),
            "-c",
            REPORT_PAGES,
            "-f",
            "-_",
            "-c",
            REPORT_NO_PAGES));
    return command;
  }

  /** Reads to the end, and returns the name of the last error that was reported. */
  private static String follow(InputStream output, Workshop shop) throws IOException {
    String error = "unknown";
    String before = "";
    byte[] buffer = new byte[4096];
    for (int read = output.read(buffer); read >= 0; read = output.read(buffer)) {
      String text = before + new String(buffer, 0, read, ISO_8859_1);
      for (Matcher found = ERROR.matcher(text); found.find(); ) {
        error = found.group(1);
      }
      before = text.substring(Math.max(0, text.length() - 40));
      shop.progress();
    }
    return error;
  }
}
