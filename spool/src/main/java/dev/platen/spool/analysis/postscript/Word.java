package dev.platen.spool.analysis.postscript;

import java.util.List;

/** The names of the language that bear on pages, their settings or their colour. */
enum Word {
  OTHER(),
  SHOWPAGE("showpage", "copypage"),
  SET_RGB("setrgbcolor"),
  SET_CMYK("setcmykcolor"),
  SET_HSB("sethsbcolor"),
  SET_COLOR("setcolor"),
  COLOR_IMAGE("colorimage"),
  IMAGE_TYPE("ImageType"),
  SHADING_TYPE("ShadingType"),
  GREY_SPACE("DeviceGray", "CIEBasedA", "CalGray"),
  COLOR_SPACE(
      "DeviceRGB", "DeviceCMYK", "CIEBasedABC", "CIEBasedDEF", "CIEBasedDEFG", "CalRGB", "Lab"),
  SPOT_SPACE("Separation", "DeviceN"),
  /** The abbreviations of an inline image, in the PDF that Ghostscript wraps as PostScript. */
  INLINE_COLOR_SPACE("RGB", "CMYK"),
  COPIES("#copies", "NumCopies"),
  DUPLEX("Duplex"),
  PAGE_SIZE("PageSize", "MediaBox"),
  TRUE("true"),
  FALSE("false"),
  LOAD("load"),
  REPEAT("repeat"),
  FOR("for");

  @SuppressWarnings("ImmutableEnumChecker") // Made by List.of.
  private final List<String> spellings;

  Word(String... spellings) {
    this.spellings = List.of(spellings);
  }

  List<String> spellings() {
    return spellings;
  }

  boolean setsColor() {
    return this == SET_RGB || this == SET_CMYK || this == SET_HSB || this == SET_COLOR;
  }

  boolean concernsColor() {
    return setsColor()
        || this == COLOR_IMAGE
        || this == COLOR_SPACE
        || this == SPOT_SPACE
        || this == INLINE_COLOR_SPACE;
  }
}
