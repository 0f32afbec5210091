package dev.platen.drivers.provider;

import static dev.platen.drivers.provider.JsonObjects.JSON;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.platen.spool.connector.Parcel;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageSize;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pages.Sides;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** Writes the input of {@code start_job} and {@code cancel_job}, as one line of ASCII. */
record JobRequest(Dest dest, Parcel parcel) {
  private static final int PORTRAIT = 3;
  private static final int QUARTER_INCH = 635;

  static int code(Sides sides) {
    return switch (sides) {
      case ONE_SIDED -> 0;
      case TWO_SIDED_LONG_EDGE -> 1;
      case TWO_SIDED_SHORT_EDGE -> 2;
    };
  }

  static int code(PrintOptions.Quality quality) {
    return switch (quality) {
      case DRAFT -> 3;
      case NORMAL -> 4;
      case HIGH -> 5;
    };
  }

  PrintOptions applied() {
    return parcel.options().withCopies(Math.min(parcel.options().copies(), dest.mostCopies()));
  }

  String start(Path file) throws IOException {
    JsonNode printer = JSON.readTree(dest.json());
    ObjectNode request = JSON.createObjectNode();
    request.set("user", user());
    request.set("dest", printer);
    request.set("job", job(printer));
    return line(request.put("file", file.toAbsolutePath().toString()));
  }

  String cancel(JobStatus status) throws IOException {
    ObjectNode request = JSON.createObjectNode();
    request.set("dest", JSON.readTree(dest.json()));
    request.set("job", JSON.readTree(status.json()));
    return line(request);
  }

  private ObjectNode user() {
    UUID guid = UUID.nameUUIDFromBytes(parcel.user().getBytes(UTF_8));
    ObjectNode sender = JSON.createObjectNode().put("address", "");
    sender
        .putObject("user")
        .put("guid", guid.toString().toUpperCase(Locale.ROOT))
        .put("display_name", parcel.user())
        .put("name", parcel.user())
        .put("domain", "")
        .putArray("tags");
    return sender;
  }

  /** Ranges and orientation are in the document by now, and must not be applied again. */
  private ObjectNode job(JsonNode printer) {
    PrintOptions options = applied();
    PrintOptions.Quality quality = options.quality();
    boolean color = !options.grayscale() && dest.report().capabilities().printsColor();
    ObjectNode job = JSON.createObjectNode();
    ObjectNode margins = job.putObject("margins");
    List.of("bottom", "right", "top", "left").forEach(edge -> margins.put(edge, QUARTER_INCH));
    job.set("media", media(printer));
    return job.put("orientation", PORTRAIT)
        .put("copies", options.copies())
        .put("side", side(printer))
        .put("bpp", color ? Dest.COLOR_BITS : Dest.MONO_BITS)
        .put("format", parcel.document().format().mediaType())
        .put("first_page", 0)
        .put("last_page", 0)
        .put(
            "print_quality",
            quality != null
                ? code(quality)
                : printer.path("quality_default").asInt(code(PrintOptions.Quality.NORMAL)))
        .put("fit_to_page", true)
        .put("name", parcel.jobName());
  }

  private int side(JsonNode printer) {
    Sides sides = parcel.options().sides();
    if (sides != null) {
      return code(sides);
    }
    int longEdge = code(Sides.TWO_SIDED_LONG_EDGE);
    return count().filter(PageCount::duplex).isPresent() && dest.sides().contains(longEdge)
        ? longEdge
        : printer.path("side_default").asInt();
  }

  /** The provider's own object where it has one, since only it knows its type and tag. */
  private ObjectNode media(JsonNode printer) {
    List<PageSize> offered = dest.report().capabilities().media();
    PageSize size =
        Optional.ofNullable(parcel.options().media())
            .or(
                () ->
                    count()
                        .flatMap(PageCount::media)
                        .filter(own -> offered.isEmpty() || offered.contains(own)))
            .orElse(offered.isEmpty() ? PageSize.LETTER : offered.get(0));
    ObjectNode media =
        JSON.createObjectNode()
            .put("name", size.pwgName())
            .put("width", size.width())
            .put("height", size.height())
            .put("width_points", Math.round(Dest.points(size.width())))
            .put("height_points", Math.round(Dest.points(size.height())))
            .put("type", 0)
            .put("klass", 0);
    Dest.items(printer.path("media"))
        .filter(each -> each.isObject() && Dest.size(each).equals(Optional.of(size)))
        .findFirst()
        .ifPresent(own -> media.setAll((ObjectNode) own));
    return media;
  }

  private Optional<PageCount> count() {
    return parcel.document() instanceof Analysis.Counted counted
        ? Optional.of(counted.count())
        : Optional.empty();
  }

  private static String line(JsonNode request) throws IOException {
    return JSON.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(request) + "\n";
  }
}
