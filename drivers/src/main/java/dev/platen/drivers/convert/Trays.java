package dev.platen.drivers.convert;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The numbers by which printer languages know IPP's {@code media-source} keywords. */
final class Trays {
  private static final Pattern NUMBERED = Pattern.compile("(tray|roll)-([1-9]\\d?)");

  /** PWG 5102.4's MediaPosition, from 0. Numbered trays and rolls follow. */
  private static final List<String> POSITIONS =
      List.of(
          "auto",
          "main",
          "alternate",
          "large-capacity",
          "manual",
          "envelope",
          "disc",
          "photo",
          "hagaki",
          "main-roll",
          "alternate-roll",
          "top",
          "middle",
          "bottom",
          "side",
          "left",
          "right",
          "center",
          "rear",
          "by-pass-tray");

  private Trays() {}

  /** For PWG raster and URF; 0 leaves the choice to the printer. */
  static int raster(@Nullable String tray) {
    int number = numberOf("tray", tray);
    int roll = numberOf("roll", tray);
    if (number > 0 && number <= 20) {
      return 19 + number;
    }
    return roll > 0 && roll <= 10
        ? 39 + roll
        : Math.max(0, POSITIONS.indexOf(String.valueOf(tray)));
  }

  /** As HP's office lasers number their paper sources. */
  static OptionalInt pcl(@Nullable String tray) {
    int number = numberOf("tray", tray);
    return switch (String.valueOf(tray)) {
      case "main", "top", "tray-2" -> OptionalInt.of(1);
      case "manual" -> OptionalInt.of(2);
      case "tray-1", "by-pass-tray", "alternate" -> OptionalInt.of(4);
      case "tray-3", "bottom", "large-capacity" -> OptionalInt.of(5);
      case "envelope" -> OptionalInt.of(6);
      case "auto" -> OptionalInt.of(7);
      case "tray-4" -> OptionalInt.of(8);
      default -> number > 4 ? OptionalInt.of(15 + number) : OptionalInt.empty();
    };
  }

  /** An entry for {@code setpagedevice}. Most printers number their trays from 0. */
  static Optional<String> postScript(@Nullable String tray) {
    int number = numberOf("tray", tray);
    return switch (String.valueOf(tray)) {
      case "manual", "by-pass-tray" -> Optional.of("/ManualFeed true");
      case "main", "top" -> Optional.of("/MediaPosition 0");
      case "alternate", "bottom" -> Optional.of("/MediaPosition 1");
      default -> number > 0 ? Optional.of("/MediaPosition " + (number - 1)) : Optional.empty();
    };
  }

  private static int numberOf(String kind, @Nullable String tray) {
    Matcher numbered = NUMBERED.matcher(String.valueOf(tray));
    return numbered.matches() && numbered.group(1).equals(kind)
        ? Integer.parseInt(numbered.group(2))
        : 0;
  }
}
