package dev.platen.drivers.program;

import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.site.Text;
import dev.platen.spool.store.Keywords;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a printer command is given: the document as its input, and the rest as variables. */
record CommandInput(Parcel parcel, PrintOptions options) implements Exchange {
  @Override
  public Input input() {
    return new Stored(parcel.file());
  }

  @Override
  public Map<String, String> variables() {
    Map<String, String> all = new HashMap<>();
    put(all, "ID", parcel.jobId());
    put(all, "PART", parcel.part());
    put(all, "USER", Text.line(parcel.user()));
    put(all, "NAME", Text.line(parcel.jobName()));
    put(all, "FILE", parcel.file().toAbsolutePath());
    put(all, "FORMAT", parcel.document().format().mediaType());
    put(all, "PAGES", parcel.document() instanceof Analysis.Counted c ? c.count().pages() : null);
    put(all, "COPIES", options.copies());
    put(all, "SIDES", options.sides() == null ? null : options.sides().keyword());
    put(all, "GRAYSCALE", options.grayscale());
    put(all, "MEDIA", options.media() == null ? null : options.media().pwgName());
    put(all, "TRAY", options.tray());
    put(all, "QUALITY", options.quality() == null ? null : Keywords.of(options.quality()));
    return all;
  }

  private static void put(Map<String, String> all, String name, @Nullable Object value) {
    all.put("PLATEN_JOB_" + name, value == null ? "" : value.toString());
  }
}
