package dev.platen.drivers.convert;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceCMYK;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.color.PDPattern;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a PDF's forms so that they paint only in DeviceGray, and stay vectors. It gives up on
 * whatever could bring colour by another way: patterns, shadings, coloured glyphs and the like.
 */
final class GrayForms {
  private static final Set<COSName> KEPT_RESOURCES =
      Set.of(COSName.FONT, COSName.EXT_G_STATE, COSName.PROPERTIES);

  private final PDDocument document;
  private final GrayImages images;
  private final Map<COSStream, Optional<PDFormXObject>> rewritten = new HashMap<>();
  private final Set<COSDictionary> colorlessFonts = new HashSet<>();

  GrayForms(PDDocument document) {
    this.document = document;
    this.images = new GrayImages(document);
  }

  /** Empty unless the result surely has no colour and is otherwise the same. */
  Optional<PDFormXObject> rewrite(PDFormXObject form) {
    try {
      return rewrite(form, new PDResources());
    } catch (IOException e) {
      return Optional.empty(); // A renderer is more forgiving, and has the last word.
    }
  }

  private Optional<PDFormXObject> rewrite(PDFormXObject form, PDResources inherited)
      throws IOException {
    COSStream stream = form.getCOSObject();
    PDResources own = form.getResources();
    Optional<PDFormXObject> known = rewritten.putIfAbsent(stream, Optional.empty());
    if (known != null) {
      return known; // Which is empty for a form that contains itself.
    }
    Optional<PDFormXObject> gray = new Content(own == null ? inherited : own).rewrite(form);
    if (own == null) {
      rewritten.remove(stream);
    } else {
      rewritten.put(stream, gray);
    }
    return gray;
  }

  /** Only glyphs that start with {@code d1} leave their colour to the text (ISO 32000-1 §9.6.5). */
  private boolean isColorless(@Nullable COSDictionary font) throws IOException {
    COSDictionary glyphs = font == null ? null : font.getCOSDictionary(COSName.CHAR_PROCS);
    if (glyphs == null || colorlessFonts.contains(font)) {
      return true;
    }
    for (COSName name : glyphs.keySet()) {
      if (glyphs.getDictionaryObject(name) instanceof COSStream glyph
          && new PDFStreamParser(new PDStream(glyph).toByteArray())
              .parse().stream()
                  .anyMatch(
                      token ->
                          token instanceof Operator operator
                              && List.of("d0", "Do").contains(operator.getName()))) {
        return false;
      }
    }
    return colorlessFonts.add(font);
  }

  /** The colour spaces in force. They are null while they are whatever the form's caller left. */
  private record Spaces(@Nullable PDColorSpace fill, @Nullable PDColorSpace stroke) {}

  /** One content stream. */
  private final class Content {
    private final PDResources resources;
    private final PDResources kept = new PDResources();
    private final Deque<Spaces> saved = new ArrayDeque<>();
    private final List<COSBase> operands = new ArrayList<>();
    private Spaces spaces = new Spaces(null, null);

    Content(PDResources resources) {
      this.resources = resources;
      KEPT_RESOURCES.forEach(
          key -> kept.getCOSObject().setItem(key, resources.getCOSObject().getItem(key)));
    }

    Optional<PDFormXObject> rewrite(PDFormXObject form) throws IOException {
      PDFormXObject gray = emptyCopy(form);
      PDFStreamParser parser = new PDFStreamParser(form);
      try (OutputStream out = new BufferedOutputStream(PdfOutput.deflating(gray.getCOSObject()))) {
        ContentStreamWriter writer = new ContentStreamWriter(out);
        for (Object token = parser.parseNextToken();
            token != null;
            token = parser.parseNextToken()) {
          if (token instanceof Operator operator) {
            Operator replacement = translate(operator);
            if (replacement == null) {
              return Optional.empty();
            }
            writer.writeTokens(operands);
            writer.writeToken(replacement);
            operands.clear();
          } else {
            operands.add((COSBase) token);
          }
        }
      }
      return Optional.of(gray);
    }

    private PDFormXObject emptyCopy(PDFormXObject form) {
      PDFormXObject copy = new PDFormXObject(document);
      for (COSName key : List.of(COSName.BBOX, COSName.MATRIX, COSName.OC)) {
        copy.getCOSObject().setItem(key, form.getCOSObject().getItem(key));
      }
      COSDictionary group = form.getCOSObject().getCOSDictionary(COSName.GROUP);
      if (group != null) {
        COSDictionary neutral = new COSDictionary(group);
        neutral.setItem(COSName.CS, group.containsKey(COSName.CS) ? COSName.DEVICEGRAY : null);
        copy.getCOSObject().setItem(COSName.GROUP, neutral);
      }
      copy.setResources(kept);
      return copy;
    }

    /** May change the operands too. Null gives up. */
    private @Nullable Operator translate(Operator operator) throws IOException {
      String name = operator.getName();
      boolean stroke = Character.isUpperCase(name.charAt(0));
      if (name.equals("q")) {
        saved.push(spaces);
      } else if (name.equals("Q") && !saved.isEmpty()) {
        spaces = saved.pop();
      }
      return switch (name) {
        case "g", "G" -> color(stroke, PDDeviceGray.INSTANCE, numbers());
        case "rg", "RG" -> color(stroke, PDDeviceRGB.INSTANCE, numbers());
        case "k", "K" -> color(stroke, PDDeviceCMYK.INSTANCE, numbers());
        case "sc", "SC", "scn", "SCN" ->
            color(stroke, stroke ? spaces.stroke() : spaces.fill(), numbers());
        case "cs", "CS" -> {
          PDColorSpace space = resources.getColorSpace(name());
          yield color(stroke, space, space.getInitialColor().getComponents());
        }
        case "sh" -> null;
        case "BI" -> GrayImages.isGrayInline(operator.getImageParameters()) ? operator : null;
        case "Tf" -> isColorless(resource(COSName.FONT)) ? operator : null;
        case "gs" -> isNeutral(resource(COSName.EXT_G_STATE)) ? operator : null;
        case "Do" -> replaceObject() ? operator : null;
        default -> operator;
      };
    }

    private @Nullable Operator color(boolean stroke, @Nullable PDColorSpace space, float[] values)
        throws IOException {
      if (space == null
          || space instanceof PDPattern
          || values.length != space.getNumberOfComponents()
          || (space.getCOSObject() instanceof COSArray array
              && array.indexOfObject(COSName.NONE) >= 0)) {
        return null;
      }
      spaces = stroke ? new Spaces(spaces.fill(), space) : new Spaces(space, spaces.stroke());
      float[] rgb = space.toRGB(values);
      int level =
          PdfPainter.blackInk(space, values)
              .orElse(Bitmap.luma(level(rgb[0]), level(rgb[1]), level(rgb[2])));
      operands.clear();
      operands.add(new COSFloat(level / 255f));
      return Operator.getOperator(stroke ? "G" : "g");
    }

    private boolean replaceObject() throws IOException {
      COSName name = name();
      PDXObject object = resources.getXObject(name);
      Optional<? extends PDXObject> gray =
          object instanceof PDFormXObject form
              ? GrayForms.this.rewrite(form, resources)
              : object instanceof PDImageXObject image ? images.rewrite(image) : Optional.empty();
      gray.ifPresent(each -> kept.put(name, each));
      return gray.isPresent();
    }

    private @Nullable COSDictionary resource(COSName kind) throws IOException {
      COSDictionary all = resources.getCOSObject().getCOSDictionary(kind);
      return all == null ? null : all.getCOSDictionary(name());
    }

    private COSName name() throws IOException {
      if (operands.isEmpty() || !(operands.get(0) instanceof COSName name)) {
        throw new IOException("An operator lacks the name of its resource.");
      }
      return name;
    }

    private float[] numbers() {
      return new COSArray(operands).toFloatArray();
    }
  }

  private static int level(float channel) {
    return Math.max(0, Math.min(255, Math.round(255 * channel)));
  }

  /** A transfer function for each channel can tint grey. */
  private static boolean isNeutral(@Nullable COSDictionary state) {
    return state == null
        || Stream.of(COSName.TR, COSName.TR2, COSName.FONT)
            .allMatch(key -> state.getCOSArray(key) == null);
  }
}
