package dev.platen.ipp;

import static dev.platen.ipp.wire.Values.enumeration;
import static dev.platen.ipp.wire.Values.one;
import static dev.platen.ipp.wire.Values.range;
import static dev.platen.ipp.wire.Values.set;

import com.hp.jipp.encoding.Attribute;
import dev.platen.ipp.wire.Values;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.job.Ticket;
import dev.platen.spool.pages.Layout;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import dev.platen.spool.store.Keywords;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The choices that a queue offers for a job. {@link JobTemplate} takes exactly these. */
record TemplateOffer(Capabilities can) {
  static final String COLLATED = "separate-documents-collated-copies";
  static final String UNCOLLATED = "separate-documents-uncollated-copies";

  static final int NO_FINISHING = 3;

  /** What can be set on a job, when it is made or later. */
  static final List<String> SETTABLE =
      List.of(
          "copies",
          "finishings",
          "job-account-id",
          "job-hold-until",
          "job-name",
          "job-priority",
          "job-sheets",
          "media",
          "media-col",
          "multiple-document-handling",
          "number-up",
          "orientation-requested",
          "output-bin",
          "page-ranges",
          "print-color-mode",
          "print-content-optimize",
          "print-quality",
          "print-rendering-intent",
          "print-scaling",
          "printer-resolution",
          "sides");

  List<String> colorModes() {
    return can.printsColor()
        ? List.of("auto", "color", "monochrome")
        : List.of("auto", "monochrome");
  }

  List<Sides> sides() {
    return can.printsDuplex() ? List.of(Sides.values()) : List.of(Sides.ONE_SIDED);
  }

  List<Object> resolutions() {
    return can.resolutions().stream().<Object>map(Values::dpi).toList();
  }

  List<Attribute<?>> attributes() {
    List<Attribute<?>> all = new ArrayList<>(new Paper(can).template());
    int usual =
        can.resolutions().stream()
            .filter(dpi -> dpi >= 300)
            .findFirst()
            .orElse(can.resolutions().get(0));
    all.add(one("copies-default", 1));
    all.add(one("copies-supported", range(1, PrintOptions.MOST_COPIES)));
    all.add(one("job-account-id-default", null));
    all.add(one("job-account-id-supported", true));
    all.add(one("job-priority-default", Ticket.DEFAULT_PRIORITY));
    all.add(one("job-priority-supported", 100));
    all.add(one("page-ranges-supported", true));
    // Only the selectors, so there is nothing to override. The suite wants the singular as well.
    all.add(set("overrides-supported", "document-number", "document-numbers", "pages"));
    offer(all, "finishings", enumeration(NO_FINISHING), List.of(enumeration(NO_FINISHING)));
    offer(all, "job-hold-until", "no-hold", List.of("no-hold", "indefinite"));
    offer(all, "job-sheets", "none", List.of("none"));
    offer(all, "multiple-document-handling", COLLATED, List.of(COLLATED, UNCOLLATED));
    offer(all, "number-up", 1, Layout.NUMBERS_UP);
    offer(all, "orientation-requested", null, enums(Layout.Orientation.values()));
    offer(all, "output-bin", "auto", List.of("auto"));
    offer(all, "print-color-mode", can.printsColor() ? "auto" : "monochrome", colorModes());
    offer(all, "print-content-optimize", "auto", List.of("auto"));
    offer(
        all,
        "print-quality",
        enumeration(PrintOptions.Quality.NORMAL),
        enums(PrintOptions.Quality.values()));
    offer(all, "print-rendering-intent", "auto", List.of("auto"));
    offer(
        all,
        "print-scaling",
        "auto",
        Arrays.stream(Layout.Scaling.values()).map(Keywords::of).toList());
    offer(all, "printer-resolution", Values.dpi(usual), resolutions());
    offer(all, "sides", Sides.ONE_SIDED.keyword(), sides().stream().map(Sides::keyword).toList());
    return all;
  }

  private static void offer(
      List<Attribute<?>> all, String name, @Nullable Object byDefault, List<?> supported) {
    all.add(one(name + "-default", byDefault));
    all.add(set(name + "-supported", supported));
  }

  private static List<?> enums(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Values::enumeration).toList();
  }
}
