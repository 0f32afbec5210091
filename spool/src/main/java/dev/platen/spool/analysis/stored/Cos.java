package dev.platen.spool.analysis.stored;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.Collections;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSObject;
import org.jspecify.annotations.Nullable;

/** Reads PDF objects forgivingly: what is absent or of the wrong type is empty. */
final class Cos {
  private Cos() {}

  static @Nullable COSBase resolve(@Nullable COSBase object) {
    return object instanceof COSObject reference ? reference.getObject() : object;
  }

  static COSDictionary dictionary(@Nullable COSBase object) {
    return resolve(object) instanceof COSDictionary dictionary ? dictionary : new COSDictionary();
  }

  static String name(@Nullable COSBase object) {
    return resolve(object) instanceof COSName name ? name.getName() : "";
  }

  /** An array's items, not yet resolved; anything else stands for an array of itself. */
  static List<COSBase> items(@Nullable COSBase object) {
    COSBase resolved = resolve(object);
    if (resolved instanceof COSArray array) {
      return Collections.unmodifiableList(array.toList());
    }
    return resolved == null || resolved instanceof COSNull ? List.of() : List.of(resolved);
  }

  static float number(@Nullable COSBase object) {
    return resolve(object) instanceof COSNumber number ? number.floatValue() : 0;
  }

  static float[] numbers(@Nullable COSBase object) {
    float[] numbers = new float[resolve(object) instanceof COSArray array ? array.size() : 0];
    List<COSBase> items = items(object);
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(items.get(i));
    }
    return numbers;
  }

  /** Null unless it has an area. Any two opposite corners may be given. */
  static @Nullable Rectangle2D box(@Nullable COSBase object) {
    float[] corners = numbers(object);
    Rectangle2D box = new Rectangle2D.Double();
    if (corners.length >= 4) {
      box.setFrameFromDiagonal(corners[0], corners[1], corners[2], corners[3]);
    }
    return box.isEmpty() ? null : box;
  }

  static AffineTransform matrix(@Nullable COSBase object) {
    float[] numbers = numbers(object);
    return numbers.length == 6 ? new AffineTransform(numbers) : new AffineTransform();
  }
}
