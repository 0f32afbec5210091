package dev.platen.spool.device;

import dev.platen.spool.pages.DocumentFormat;
import dev.platen.spool.pages.PageSize;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** What a queue can offer its clients, given its printers. */
public final class Pooled {
  private static final List<PageSize> USUAL_MEDIA = List.of(PageSize.A4, PageSize.LETTER);

  /** A printer that takes one of these can be sent whatever a driverless client makes. */
  private static final List<DocumentFormat> REACHABLE =
      List.of(
          DocumentFormat.PDF,
          DocumentFormat.PWG_RASTER,
          DocumentFormat.URF,
          DocumentFormat.POSTSCRIPT,
          DocumentFormat.PCL5);

  private Pooled() {}

  /** A feature is offered if any member has it, since jobs are routed to one that does. */
  public static Capabilities of(List<Capabilities> members) {
    boolean reachable =
        members.stream()
            .anyMatch(
                each ->
                    each.formats().isEmpty() || !Collections.disjoint(each.formats(), REACHABLE));
    return new Capabilities(
        reachable
            ? List.of()
            : union(members, Capabilities::formats).stream()
                .filter(each -> each != DocumentFormat.UNKNOWN)
                .toList(),
        members.stream().anyMatch(Capabilities::printsColor),
        members.stream().anyMatch(Capabilities::printsDuplex),
        union(members, each -> each.media().isEmpty() ? USUAL_MEDIA : each.media()),
        union(members, Capabilities::trays),
        // Only those that every member takes, so that raster jobs need no converting.
        union(members, Capabilities::resolutions).stream()
            .filter(
                dpi ->
                    members.stream()
                        .allMatch(
                            each ->
                                each.resolutions().isEmpty() || each.resolutions().contains(dpi)))
            .toList(),
        members.stream().mapToInt(Capabilities::pagesPerMinute).max().orElse(0),
        null,
        List.of());
  }

  private static <T> List<T> union(
      List<Capabilities> members, Function<Capabilities, List<T>> part) {
    return members.stream().flatMap(each -> part.apply(each).stream()).distinct().toList();
  }
}
