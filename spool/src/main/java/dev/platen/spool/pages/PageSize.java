package dev.platen.spool.pages;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A paper size in hundredths of a millimetre, short edge first, as in PWG 5101.1. */
public record PageSize(int width, int height) {
  public static final PageSize A4 = new PageSize(21000, 29700);
  public static final PageSize LETTER = new PageSize(21590, 27940);

  /** Producers round sizes to points or pixels; two millimetres covers that and no other size. */
  private static final int TOLERANCE = 200;

  private static final Pattern DIMENSIONS =
      Pattern.compile(
          "[a-z0-9]+_[a-z0-9.-]+_(\\d{1,4}(?:\\.\\d{1,6})?)x(\\d{1,4}(?:\\.\\d{1,6})?)(mm|in)");

  private record Named(String name, PageSize size) {}

  private static final List<Named> STANDARD =
      List.of(
              "iso_a4_210x297mm",
              "na_letter_8.5x11in",
              "na_legal_8.5x14in",
              "iso_a3_297x420mm",
              "iso_a5_148x210mm",
              "iso_a6_105x148mm",
              "iso_a2_420x594mm",
              "iso_a1_594x841mm",
              "iso_a0_841x1189mm",
              "iso_b4_250x353mm",
              "iso_b5_176x250mm",
              "iso_c4_229x324mm",
              "iso_c5_162x229mm",
              "iso_c6_114x162mm",
              "iso_dl_110x220mm",
              "iso_sra3_320x450mm",
              "jis_b4_257x364mm",
              "jis_b5_182x257mm",
              "jis_b6_128x182mm",
              "jpn_hagaki_100x148mm",
              "jpn_oufuku_148x200mm",
              "na_executive_7.25x10.5in",
              "na_ledger_11x17in",
              "na_invoice_5.5x8.5in",
              "na_foolscap_8.5x13in",
              "na_oficio_8.5x13.4in",
              "na_govt-letter_8x10in",
              "na_index-3x5_3x5in",
              "na_index-4x6_4x6in",
              "na_5x7_5x7in",
              "na_index-5x8_5x8in",
              "na_number-10_4.125x9.5in",
              "na_monarch_3.875x7.5in",
              "na_arch-b_12x18in",
              "na_super-b_13x19in")
          .stream()
          .map(name -> new Named(name, named(name).orElseThrow()))
          .toList();

  public PageSize {
    if (width <= 0 || height < width) {
      throw new IllegalArgumentException(
          "A page size is positive and short edge first, not " + width + " by " + height + ".");
    }
  }

  /** The size of a page measured either way up, as the standard size when it is near one. */
  public static PageSize ofPoints(double across, double down) {
    int width = hundredths(Math.min(Math.abs(across), Math.abs(down)));
    int height = Math.max(width, hundredths(Math.max(Math.abs(across), Math.abs(down))));
    for (Named standard : STANDARD) {
      PageSize size = standard.size();
      if (Math.abs(size.width - width) <= TOLERANCE
          && Math.abs(size.height - height) <= TOLERANCE) {
        return size;
      }
    }
    return new PageSize(width, height);
  }

  /** Reads a self-describing PWG name such as {@code iso_a4_210x297mm}. */
  public static Optional<PageSize> named(String pwgName) {
    Matcher parts = DIMENSIONS.matcher(pwgName);
    if (!parts.matches()) {
      return Optional.empty();
    }
    int unit = parts.group(3).equals("mm") ? 100 : 2540;
    int first = (int) Math.round(Double.parseDouble(parts.group(1)) * unit);
    int second = (int) Math.round(Double.parseDouble(parts.group(2)) * unit);
    return first == 0 || second == 0
        ? Optional.empty()
        : Optional.of(new PageSize(Math.min(first, second), Math.max(first, second)));
  }

  /** By its PWG name, or by the short one inside a standard name, such as a4, letter or jis_b5. */
  public static Optional<PageSize> called(String name) {
    return named(name)
        .or(
            () ->
                STANDARD.stream()
                    .filter(each -> ("_" + each.name()).contains("_" + name + "_"))
                    .findFirst()
                    .map(Named::size));
  }

  /** The PWG name: the standard one, or a {@code custom_} name that spells the size out. */
  public String pwgName() {
    for (Named standard : STANDARD) {
      if (standard.size().equals(this)) {
        return standard.name();
      }
    }
    String size = millimetres(width) + "x" + millimetres(height) + "mm";
    return "custom_" + size + "_" + size;
  }

  private static int hundredths(double points) {
    return (int) Math.max(1, Math.min(999_999, Math.round(points * 2540 / 72)));
  }

  private static String millimetres(int hundredths) {
    return BigDecimal.valueOf(hundredths, 2).stripTrailingZeros().toPlainString();
  }
}
