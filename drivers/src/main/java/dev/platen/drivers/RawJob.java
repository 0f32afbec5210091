package dev.platen.drivers;

import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PrintOptions;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What goes down a raw socket: the document, with PJL spliced in if an option needs applying.
 *
 * <p>A UEL resets PJL's settings and a later SET beats an earlier one. So a header in front of a
 * document that has its own would do nothing; ours go last in each header that leads to pages.
 *
 * <pre>
 * UEL  its own PJL  [our SETs]  ENTER LANGUAGE  pages  UEL  its own PJL  [our SETs]  ENTER …
 * </pre>
 *
 * @param applied the options that will take effect
 */
record RawJob(List<Piece> pieces, PrintOptions applied) {
  /** A longer stream of jobs goes unchanged, so that memory does not grow with the document. */
  static final int MOST_SECTIONS = 20_000;

  /** A page language's own demand for one side, which outranks PJL. */
  private static final Map<DocumentFormat, Pattern> SIMPLEX =
      Map.of(
          DocumentFormat.POSTSCRIPT, Pattern.compile("/Duplex\\s{1,16}false"),
          // ESC & l 0 S, alone or combined with other commands of its group.
          DocumentFormat.PCL5, Pattern.compile("\033&l(?:[-+.\\d]{0,8}[a-z]){0,16}0?[sS]"),
          // The attribute SimplexPageMode, then any further attributes of BeginPage.
          DocumentFormat.PCLXL, Pattern.compile("\\xC0\\x00\\xF8\\x34[\\x43\\xC0-\\xE5]"));

  /** What PJL has to apply. The spool makes the copies. */
  static PrintOptions options(Parcel parcel) {
    return Pjl.needed(parcel.document(), parcel.options()).withCopies(1);
  }

  /** Blocks, and reads the whole file if an option needs applying. */
  static RawJob of(Parcel parcel, FileChannel file) throws IOException {
    RawJob unchanged =
        new RawJob(List.of(new Piece.Region(file, 0, parcel.bytes())), PrintOptions.NONE);
    PrintOptions options = options(parcel);
    if (options.equals(PrintOptions.NONE)) {
      return unchanged;
    }
    FileWindow bytes = new FileWindow(file);
    List<PjlSection> sections = PjlSection.withPages(bytes, MOST_SECTIONS + 1);
    if (options.twoSided() && demandsOneSide(parcel.document().format(), bytes, sections)) {
      options = new PrintOptions(1, null, options.grayscale(), null);
    }
    if (options.equals(PrintOptions.NONE)
        || sections.isEmpty()
        || sections.size() > MOST_SECTIONS) {
      return unchanged;
    }
    return new RawJob(splice(parcel, file, sections, Pjl.settings(options)), options);
  }

  private static List<Piece> splice(
      Parcel parcel, FileChannel file, List<PjlSection> sections, String settings) {
    PjlSection first = sections.get(0);
    boolean bare = first.headerEnd() == 0 && first.pagesStart() == 0;
    // Inside a PJL job a UEL resets nothing, so only a document without one may be put in one.
    boolean ownJob = bare && first.end() == parcel.bytes();
    List<Piece> pieces = new ArrayList<>();
    if (first.start() == 0) {
      pieces.add(Piece.ascii(Pjl.UEL + (ownJob ? Pjl.beginJob(parcel) : "")));
    }
    Piece ours = Piece.ascii(settings);
    long sent = 0;
    for (PjlSection section : sections) {
      pieces.add(new Piece.Region(file, sent, section.headerEnd() - sent));
      pieces.add(ours);
      if (section.pagesStart() == 0) {
        pieces.add(Piece.ascii(Pjl.enter(parcel.document().format())));
      }
      sent = section.headerEnd();
    }
    pieces.add(new Piece.Region(file, sent, parcel.bytes() - sent));
    if (sections.get(sections.size() - 1).end() == parcel.bytes()) {
      // Our settings must not outlive the document.
      pieces.add(Piece.ascii(ownJob ? Pjl.endJob() : Pjl.UEL));
    }
    return pieces.stream().filter(piece -> piece.length() > 0).toList();
  }

  private static boolean demandsOneSide(
      DocumentFormat format, FileWindow bytes, List<PjlSection> sections) throws IOException {
    Pattern simplex = SIMPLEX.get(format);
    if (simplex == null) {
      return false;
    }
    for (PjlSection section : sections) {
      if (bytes.contains(simplex, section.pagesStart(), section.end())) {
        return true;
      }
    }
    return false;
  }
}
