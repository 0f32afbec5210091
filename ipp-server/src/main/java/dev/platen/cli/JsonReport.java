package dev.platen.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.platen.spool.pages.PageCount;
import dev.platen.spool.pages.PageRun;
import dev.platen.spool.pages.PageSize;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Results for programs. It uses Jackson's generator, which starts far sooner than its mapper. */
record JsonReport(PrintWriter out) implements Report {
  private static final JsonFactory JSON =
      new JsonFactory().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

  private interface Members {
    void writeTo(JsonGenerator json) throws IOException;
  }

  @Override
  public void counted(String file, PageCount count) {
    line(
        file,
        json -> {
          json.writeStringField("format", count.format().keyword());
          json.writeNumberField("pages", count.pages());
          json.writeNumberField("colorPages", count.colorPages());
          json.writeNumberField("copies", count.copies());
          json.writeBooleanField("duplex", count.duplex());
          json.writeStringField("media", nameOf(count.media().orElse(null)));
          json.writeBooleanField("exact", count.exact());
          json.writeArrayFieldStart("runs");
          for (PageRun run : count.runs()) {
            write(run, json);
          }
          json.writeEndArray();
        });
  }

  @Override
  public void failed(String file, String reason) {
    line(file, json -> json.writeStringField("error", reason));
  }

  private static void write(PageRun run, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeNumberField("pages", run.pages());
    json.writeStringField("media", nameOf(run.size()));
    json.writeBooleanField("color", run.color());
    if (run.copies() > 1) {
      json.writeNumberField("copies", run.copies());
    }
    if (run.duplex()) {
      json.writeBooleanField("duplex", true);
    }
    json.writeEndObject();
  }

  private static @Nullable String nameOf(@Nullable PageSize size) {
    return size == null ? null : size.pwgName();
  }

  private void line(String file, Members members) {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeStringField("file", file);
      members.writeTo(json);
      json.writeEndObject();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    out.println();
  }
}
