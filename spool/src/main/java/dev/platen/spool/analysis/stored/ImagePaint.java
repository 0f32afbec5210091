package dev.platen.spool.analysis.stored;

import java.awt.Paint;
import java.awt.PaintContext;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.TexturePaint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;

/** Paints an image over the unit square, under any transform. */
record ImagePaint(BufferedImage image, AffineTransform toPage) implements Paint {
  @Override
  public PaintContext createContext(
      ColorModel model,
      Rectangle deviceBounds,
      Rectangle2D userBounds,
      AffineTransform toDevice,
      RenderingHints hints) {
    AffineTransform placed = new AffineTransform(toDevice);
    placed.preConcatenate(AffineTransform.getTranslateInstance(-0.5, -0.5)); // to pixel centres
    placed.concatenate(toPage);
    placed.scale(1.0 / image.getWidth(), -1.0 / image.getHeight()); // The first row is the top.
    RenderingHints nearest =
        new RenderingHints(
            RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_NEAREST_NEIGHBOR);
    return new TexturePaint(image, new Rectangle(image.getWidth(), image.getHeight()))
        .createContext(model, deviceBounds, userBounds, placed, nearest);
  }

  @Override
  public int getTransparency() {
    return TRANSLUCENT;
  }
}
