package dev.platen.drivers.convert;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;

/** A page of a raster file, whose rows start at {@code offset}. */
record RasterPage(Path file, long offset, RasterHeader header) implements Picture {
  /** The header's paper is in whole points, so the pixels are the better measure if they agree. */
  @Override
  public Size size() {
    Size inked = inked();
    return header
        .paper()
        .map(paper -> paper.turned(paper.isLandscape() == inked.isLandscape() ? 0 : 1))
        .filter(paper -> !paper.isAbout(inked))
        .orElse(inked);
  }

  @Override
  public AffineTransform frame() {
    double across = inked().width() * (header.mirrored() ? -1 : 1);
    double up = inked().height() * (header.upsideDown() ? -1 : 1);
    return new AffineTransform(
        across, 0, 0, up, (size().width() - across) / 2, (size().height() - up) / 2);
  }

  @Override
  public Bitmap pixels() throws IOException {
    Bitmap bitmap = new Bitmap(header.width());
    try (RasterSource source = new RasterSource(file, offset)) {
      source.readRows(
          header,
          (row, times) -> {
            byte[] levels = header.levels(row);
            for (int i = 0; i < times; i++) {
              bitmap.add(levels);
            }
          });
    }
    return bitmap;
  }

  private Size inked() {
    return new Size(
        72.0 * header.width() / header.acrossDpi(), 72.0 * header.height() / header.downDpi());
  }
}
