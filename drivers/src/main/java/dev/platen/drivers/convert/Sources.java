package dev.platen.drivers.convert;

import dev.platen.spool.analysis.Parts;
import dev.platen.spool.analysis.Parts.Part;
import dev.platen.spool.conversion.ConversionException;
import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.UncountableException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Opens a document of any format as a list of pages, none of which is decoded yet. */
final class Sources {
  private final Workshop shop;
  private final Order order;
  private final boolean recodeImages;

  /** With {@code recodeImages}, PDFs go through Ghostscript, to be rid of JPEG 2000. */
  Sources(Workshop shop, boolean recodeImages) {
    this.recodeImages = recodeImages;
    this.shop = shop;
    this.order = shop.order();
  }

  /** A stream of several PJL jobs gives the pages of them all, as it does when counted. */
  List<Page> pages() throws IOException {
    List<Page> pages = new ArrayList<>();
    for (Part part : parts()) {
      pages.addAll(open(part.format(), extract(part)));
      Limits.checkPages(pages.size());
      shop.progress();
    }
    return pages;
  }

  private List<Part> parts() throws IOException {
    try {
      List<Part> parts = Parts.of(order.source());
      // Counting does not run a program, so it can miss the pages of one.
      return parts.isEmpty() && order.from() == DocumentFormat.POSTSCRIPT
          ? List.of(new Part(order.from(), 0, Files.size(order.source())))
          : parts;
    } catch (UncountableException e) {
      throw new ConversionException("it is damaged, or is not " + order.from().keyword(), e);
    }
  }

  private List<? extends Page> open(DocumentFormat format, Path file) throws IOException {
    return switch (format) {
      case PDF, PCLM -> recodeImages ? recoded(file) : PdfSource.pages(file, shop);
      case PWG_RASTER, URF -> RasterSource.pages(file, shop);
      case JPEG, PNG, TIFF -> ImageSource.pages(file, format, shop);
      case TEXT -> PdfSource.pages(TextSource.toPdf(file, shop), shop);
      case POSTSCRIPT -> PdfSource.pages(Ghostscript.toPdf(file, shop), shop);
      default ->
          throw new ConversionException(
              "part of it is " + format.keyword() + ", which cannot be converted");
    };
  }

  private List<PdfPage> recoded(Path pdf) throws IOException {
    List<PdfPage> pages = PdfSource.pages(Ghostscript.toPdf(pdf, shop), shop);
    if (pages.size() != PdfSource.pages(pdf, shop).size()) {
      throw new ConversionException(
          "it has JPEG 2000 images, and is too damaged for Ghostscript to read");
    }
    return pages;
  }

  private Path extract(Part part) throws IOException {
    if (part.length() == Files.size(order.source())) {
      return order.source();
    }
    Path file = shop.newFile();
    try (FileChannel from = FileChannel.open(order.source());
        FileChannel to = FileChannel.open(file, StandardOpenOption.WRITE)) {
      copy(from, part.offset(), part.length(), to);
    }
    return file;
  }

  /** Appends a range of one file to another, or to itself. */
  static void copy(FileChannel from, long offset, long length, FileChannel to) throws IOException {
    for (long done = 0; done < length; ) {
      long moved = from.transferTo(offset + done, length - done, to);
      if (moved <= 0) {
        throw new EOFException("The file is shorter than it was.");
      }
      done += moved;
    }
  }
}
