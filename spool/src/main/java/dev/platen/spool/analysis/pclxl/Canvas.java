package dev.platen.spool.analysis.pclxl;

import dev.platen.spool.analysis.scan.Chroma;
import dev.platen.spool.analysis.scan.Pages;
import dev.platen.spool.pages.UncountableException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Follows brushes, pens, palettes and images to find whether a page gets any colour. */
final class Canvas {
  private static final int MOST_SAVED_STATES = 1024;
  private static final int GRAY = 1;

  private static final int SET_DEFAULT_STATE = 0x57;
  private static final int POP_STATE = 0x60;
  private static final int PUSH_STATE = 0x61;
  private static final int SET_BRUSH_SOURCE = 0x63;
  private static final int SET_COLOR_SPACE = 0x6A;
  private static final int SET_PAGE_DEFAULT_MATRIX = 0x74;
  private static final int SET_PAGE_SCALE = 0x77;
  private static final int SET_PEN_SOURCE = 0x79;
  private static final int SET_ROP = 0x7B;
  private static final int PAINT_PATH = 0x86;
  private static final int CHORD = 0x96;
  private static final int ELLIPSE = 0x98;
  private static final int PIE = 0x9E;
  private static final int RECTANGLE = 0xA0;
  private static final int ROUND_RECTANGLE = 0xA3;
  private static final int TEXT = 0xA8;
  private static final int BEGIN_IMAGE = 0xB0;
  private static final int READ_IMAGE = 0xB1;
  private static final int END_IMAGE = 0xB2;
  private static final int BEGIN_PATTERN = 0xB3;
  private static final int READ_PATTERN = 0xB4;
  private static final int END_PATTERN = 0xB5;
  private static final int SCAN_LINES = 0xB9;

  private final Pages pages;
  private final Attributes attributes;
  private final GraphicsState state = new GraphicsState();
  private final List<GraphicsState> saved = new ArrayList<>();
  private final BitSet colorPatterns = new BitSet();
  private final Image image = new Image();
  private int depth;
  private double sessionUnitArea = 1;
  private double pixelArea;
  private int pattern;
  private boolean readingImage;
  private double colorArea;
  private boolean unreadable;

  Canvas(Pages pages, Attributes attributes) {
    this.pages = pages;
    this.attributes = attributes;
    state.reset(sessionUnitArea);
  }

  /** The points in one of the protocol's measures: an inch, a millimetre or a tenth of one. */
  static double points(int measure) {
    return measure == 0 ? 72 : measure == 1 ? 72 / 25.4 : 7.2 / 25.4;
  }

  void beginSession() {
    sessionUnitArea = measuredUnitArea();
  }

  void beginPage() {
    state.reset(sessionUnitArea);
    depth = 0;
    colorArea = 0;
    unreadable = false;
  }

  /** Returns whether the page is colour. */
  boolean endPage() {
    endImage();
    if (unreadable && !isColor()) {
      pages.colorGuessed();
    }
    return unreadable || isColor();
  }

  void operator(int tag) {
    readingImage = tag == READ_IMAGE || tag == READ_PATTERN;
    switch (tag) {
      case SET_BRUSH_SOURCE -> state.colorBrush = isColorSource();
      case SET_PEN_SOURCE -> state.colorPen = isColorSource();
      case SET_COLOR_SPACE -> setColorSpace();
      case SET_ROP -> state.rop = attributes.get(Attributes.ROP3);
      case SET_PAGE_SCALE -> scale();
      case SET_PAGE_DEFAULT_MATRIX -> state.unitArea = sessionUnitArea;
      case SET_DEFAULT_STATE -> state.reset(sessionUnitArea);
      case PUSH_STATE -> push();
      case POP_STATE -> state.copy(depth > 0 ? saved.get(--depth) : state);
      case PAINT_PATH, CHORD, ELLIPSE, PIE, RECTANGLE, ROUND_RECTANGLE, SCAN_LINES -> paint();
      case TEXT -> paint(state.colorBrush);
      case BEGIN_IMAGE -> beginImage();
      case BEGIN_PATTERN -> {
        pattern = attributes.get(Attributes.PATTERN_DEFINE_ID) & 0xFFFF;
        pixelArea = 0;
        image.begin(attributes, state, 1);
      }
      case READ_IMAGE, READ_PATTERN -> image.block(attributes);
      case END_IMAGE -> endImage();
      case END_PATTERN -> endPattern();
      default -> {}
    }
  }

  void data(ByteBuffer data, int from, int to) {
    if (readingImage) {
      image.read(data, from, to);
    }
  }

  /** Fills with the brush and strokes with the pen. */
  void paint() {
    paint(state.colorBrush || state.colorPen);
  }

  /** Paints something that is taken to be colour, because it cannot be examined. */
  void paintUnreadable() {
    unreadable = true;
  }

  private void paint(boolean color) {
    if (color && state.usesPaint()) {
      colorArea = Chroma.LEAST_SQUARE_POINTS;
    }
  }

  private boolean isColor() {
    return colorArea >= Chroma.LEAST_SQUARE_POINTS;
  }

  private boolean isColorSource() {
    if (attributes.has(Attributes.PATTERN_SELECT_ID)) {
      return colorPatterns.get(attributes.get(Attributes.PATTERN_SELECT_ID) & 0xFFFF);
    }
    return attributes.get(Attributes.RGB_COLOR) == 1
        || attributes.get(Attributes.PRIMARY_ARRAY) == 1;
  }

  private void setColorSpace() {
    state.rgb = attributes.get(Attributes.COLOR_SPACE) != GRAY;
    boolean color = state.rgb && attributes.get(Attributes.PALETTE_DATA) == 1;
    state.palette = color ? attributes.copyOfPalette() : null;
  }

  private void scale() {
    double factor = attributes.x(Attributes.PAGE_SCALE) * attributes.y(Attributes.PAGE_SCALE);
    state.unitArea =
        attributes.has(Attributes.PAGE_SCALE)
            ? state.unitArea * Math.abs(factor)
            : measuredUnitArea();
  }

  private double measuredUnitArea() {
    double measure = points(attributes.get(Attributes.MEASURE));
    double units =
        attributes.x(Attributes.UNITS_PER_MEASURE) * attributes.y(Attributes.UNITS_PER_MEASURE);
    return units > 0 ? measure * measure / units : 1;
  }

  private void push() {
    if (depth == MOST_SAVED_STATES) {
      throw new UncountableException(
          "The PCL XL data saves its graphics state more than %d deep; try another driver."
              .formatted(MOST_SAVED_STATES));
    }
    if (depth == saved.size()) {
      saved.add(new GraphicsState());
    }
    saved.get(depth++).copy(state);
  }

  /** The brush shows through an image under most raster operations, which is how masks work. */
  private void beginImage() {
    paint(state.colorBrush);
    double pixels = attributes.x(Attributes.SOURCE_WIDTH) * attributes.x(Attributes.SOURCE_HEIGHT);
    double units =
        attributes.x(Attributes.DESTINATION_SIZE) * attributes.y(Attributes.DESTINATION_SIZE);
    double area = state.unitArea * units / pixels;
    pixelArea = Double.isFinite(area) && area > 0 ? area : 1;
    double missing = pages.job().grayscale() ? 0 : Chroma.LEAST_SQUARE_POINTS - colorArea;
    image.begin(attributes, state, missing > 0 ? missing / pixelArea + 1 : 0);
  }

  private void endImage() {
    colorArea += image.colorPixels() * pixelArea;
    unreadable |= image.isUnreadable();
    image.end();
  }

  private void endPattern() {
    if (image.isUnreadable()) {
      pages.colorGuessed();
    }
    colorPatterns.set(pattern, image.colorPixels() > 0 || image.isUnreadable());
    image.end();
  }
}
