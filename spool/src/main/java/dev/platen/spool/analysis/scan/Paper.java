package dev.platen.spool.analysis.scan;

import dev.platen.spool.pages.PageSize;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The paper sizes that HP's languages name: by word in PJL, by number in PCL 5 and PCL XL. */
public enum Paper {
  LETTER("na_letter_8.5x11in", 2, 0),
  LEGAL("na_legal_8.5x14in", 3, 1),
  A4("iso_a4_210x297mm", 26, 2),
  EXECUTIVE("na_executive_7.25x10.5in", 1, 3, "EXEC"),
  LEDGER("na_ledger_11x17in", 6, 4, "TABLOID", "11X17"),
  A3("iso_a3_297x420mm", 27, 5),
  COM10("na_number-10_4.125x9.5in", 81, 6),
  MONARCH("na_monarch_3.875x7.5in", 80, 7),
  C5("iso_c5_162x229mm", 91, 8),
  DL("iso_dl_110x220mm", 90, 9),
  JISB4("jis_b4_257x364mm", 46, 10, "JB4"),
  JISB5("jis_b5_182x257mm", 45, 11, "JB5"),
  B5("iso_b5_176x250mm", 100, 12, "ISOB5", "B5ENV"),
  JPOST("jpn_hagaki_100x148mm", 71, 14),
  JPOSTD("jpn_oufuku_148x200mm", 72, 15),
  A5("iso_a5_148x210mm", 25, 16),
  A6("iso_a6_105x148mm", 24, 17),
  JISB6("jis_b6_128x182mm", 44, 18, "JB6"),
  FOLIO("na_foolscap_8.5x13in", 10, -1, "FOOLSCAP", "8.5X13IN"),
  STATEMENT("na_invoice_5.5x8.5in", 15, -1),
  A2("iso_a2_420x594mm", 28, -1),
  A1("iso_a1_594x841mm", 29, -1),
  A0("iso_a0_841x1189mm", 30, -1);

  private static final Paper[] ALL = values();

  @SuppressWarnings("ImmutableEnumChecker") // A record of two ints.
  private final PageSize size;

  private final int pcl5;
  private final int pclXl;
  private final String names;

  Paper(String pwgName, int pcl5, int pclXl, String... otherNames) {
    this.size = PageSize.named(pwgName).orElseThrow();
    this.pcl5 = pcl5;
    this.pclXl = pclXl;
    this.names = "|" + name() + "|" + String.join("|", otherNames) + "|";
  }

  public static @Nullable PageSize named(String name) {
    String wanted = "|" + name.toUpperCase(Locale.ROOT) + "|";
    for (Paper paper : ALL) {
      if (!name.isEmpty() && paper.names.contains(wanted)) {
        return paper.size;
      }
    }
    return null;
  }

  public static @Nullable PageSize ofPcl5(int code) {
    for (Paper paper : ALL) {
      if (paper.pcl5 == code) {
        return paper.size;
      }
    }
    return null;
  }

  /** The number by which PCL 5 selects this size. */
  public static OptionalInt pcl5Code(PageSize size) {
    return Arrays.stream(ALL)
        .filter(paper -> paper.size.equals(size))
        .mapToInt(paper -> paper.pcl5)
        .findFirst();
  }

  public static @Nullable PageSize ofPclXl(int code) {
    for (Paper paper : ALL) {
      if (paper.pclXl == code && code >= 0) {
        return paper.size;
      }
    }
    return null;
  }
}
