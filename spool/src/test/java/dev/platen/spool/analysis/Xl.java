package dev.platen.spool.analysis;

import static dev.platen.spool.analysis.Documents.octets;

/** Writes PCL XL in either byte order. */
enum Xl {
  LOW_BYTE_FIRST,
  HIGH_BYTE_FIRST;

  static final String BEGIN_PAGE = octets(0x43);
  static final String END_PAGE = octets(0x44);
  static final String PUSH = octets(0x61);
  static final String POP = octets(0x60);
  static final String PAINT = octets(0x86);
  static final String TEXT = octets(0xA8);

  /** A session whose unit is the point. */
  String session(String... operators) {
    String header = (this == LOW_BYTE_FIRST ? ")" : "(") + " HP-PCL XL;2;0;Comment\n";
    return header
        + pair(137, 72, 72)
        + ubyte(134, 0)
        + octets(0x41)
        + String.join("", operators)
        + "B";
  }

  String page(String... operators) {
    return BEGIN_PAGE + String.join("", operators) + END_PAGE;
  }

  String brush(int red, int green, int blue) {
    return array(11, octets(red, green, blue)) + octets(0x63);
  }

  String pen(int red, int green, int blue) {
    return array(11, octets(red, green, blue)) + octets(0x79);
  }

  String palette(String entries) {
    return ubyte(3, 2) + array(6, entries) + octets(0x6A);
  }

  /** An image of 8-bit pixels, each {@code scale} points square. */
  String image(boolean indexed, int width, int rows, int scale, int compression, String data) {
    String size = pair(103, width * scale, rows * scale);
    return size + pixels(0xB0, indexed, width, rows, compression, data);
  }

  String pattern(int id, String pixel) {
    return uint16(105, id) + pixels(0xB3, false, 1, 1, 0, pixel + octets(0));
  }

  String ubyte(int attribute, int value) {
    return octets(0xC0, value, 0xF8, attribute);
  }

  String uint16(int attribute, int value) {
    return octets(0xC1) + two(value) + octets(0xF8, attribute);
  }

  String pair(int attribute, int x, int y) {
    return octets(0xD1) + two(x) + two(y) + octets(0xF8, attribute);
  }

  String array(int attribute, String bytes) {
    return octets(0xC8, 0xC1) + two(bytes.length()) + bytes + octets(0xF8, attribute);
  }

  String data(String bytes) {
    String length = two(bytes.length());
    return octets(0xFA) + (this == LOW_BYTE_FIRST ? length + two(0) : two(0) + length) + bytes;
  }

  private String pixels(
      int begin, boolean indexed, int width, int rows, int compression, String data) {
    String format = ubyte(100, indexed ? 1 : 0) + ubyte(98, 2);
    String start = format + uint16(108, width) + uint16(107, rows) + octets(begin);
    String block = uint16(99, rows) + ubyte(101, compression) + octets(begin + 1) + data(data);
    return start + block + octets(begin + 2);
  }

  private String two(int value) {
    return this == LOW_BYTE_FIRST ? octets(value, value >> 8) : octets(value >> 8, value);
  }
}
