package dev.platen.benchmarks.counting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * One A4 page of a report: lines of text above a photograph. Of each ten, one has a colour
 * photograph and one a coloured last line; the others are grey, but stored as RGB like the rest.
 */
record Page(int number) {
  static final int CYCLE = 10;
  static final int PHOTO_WIDTH = 320;
  static final int PHOTO_HEIGHT = 240;

  /** The size of {@link #render}'s picture, which is at 300 dpi. */
  static final int WIDTH = 2480;

  static final int HEIGHT = 3508;

  private static final int LINES = 32;
  private static final int PHOTO_SCALE = 4;
  private static final List<String> WORDS =
      List.of("the of a printer queue sheet account library student copy price and".split(" "));

  boolean hasColorPhoto() {
    return number % CYCLE == 3;
  }

  boolean hasColorFooter() {
    return number % CYCLE == 7;
  }

  List<String> lines() {
    Random random = new Random(number);
    List<String> lines = new ArrayList<>();
    while (lines.size() < LINES) {
      StringBuilder line = new StringBuilder();
      while (line.length() < 70) {
        line.append(WORDS.get(random.nextInt(WORDS.size()))).append(' ');
      }
      lines.add(line.toString().strip());
    }
    return lines;
  }

  /** RGB pixels: a gradient with grain, which compresses as badly as a photograph does. */
  byte[] photo() {
    Random random = new Random(number);
    byte[] rgb = new byte[3 * PHOTO_WIDTH * PHOTO_HEIGHT];
    for (int pixel = 0; pixel < PHOTO_WIDTH * PHOTO_HEIGHT; pixel++) {
      byte level = (byte) (30 + pixel % PHOTO_WIDTH / 4 + random.nextInt(60));
      Arrays.fill(rgb, 3 * pixel, 3 * pixel + 3, level);
      rgb[3 * pixel] = hasColorPhoto() ? (byte) 240 : level;
    }
    return rgb;
  }

  /** The whole page as RGB pixels. */
  byte[] render() {
    byte[] rgb = new byte[3 * WIDTH * HEIGHT];
    Arrays.fill(rgb, (byte) 255);
    int top = 250;
    for (String line : lines()) {
      draw(rgb, line, top, 0);
      top += 56;
    }
    draw(rgb, "end of this sheet", HEIGHT - 220, hasColorFooter() ? 230 : 0);
    byte[] photo = photo();
    for (int y = 0; y < PHOTO_HEIGHT * PHOTO_SCALE; y++) {
      for (int x = 0; x < PHOTO_WIDTH * PHOTO_SCALE; x++) {
        int from = 3 * (y / PHOTO_SCALE * PHOTO_WIDTH + x / PHOTO_SCALE);
        System.arraycopy(photo, from, rgb, 3 * ((top + 100 + y) * WIDTH + 250 + x), 3);
      }
    }
    return rgb;
  }

  /** Each letter is a few slanting strokes of its own, so no two rows of a line are the same. */
  private static void draw(byte[] rgb, String line, int top, int red) {
    for (int column = 0; column < line.length(); column++) {
      Random shape = new Random(line.charAt(column) * 7919L);
      for (int stroke = 0; stroke < 2 && line.charAt(column) != ' '; stroke++) {
        int from = shape.nextInt(20);
        int to = shape.nextInt(20);
        int thickness = 2 + shape.nextInt(4);
        for (int y = shape.nextInt(10); y < 32; y++) {
          int at = 3 * ((top + y) * WIDTH + 250 + 25 * column + from + (to - from) * y / 32);
          Arrays.fill(rgb, at, at + 3 * thickness, (byte) 0);
          for (int pixel = 0; pixel < thickness; pixel++) {
            rgb[at + 3 * pixel] = (byte) red;
          }
        }
      }
    }
  }
}
