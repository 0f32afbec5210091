package dev.platen.drivers.provider;

import dev.platen.spool.connector.Parcel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A provider's own copy of a document, in a private folder and with the usual extension. It may
 * change, move or delete it, and keeps it for as long as it runs. Both methods block.
 */
final class Handout {
  private static final Logger LOG = LoggerFactory.getLogger(Handout.class);

  private @Nullable Path folder;

  Path make(Parcel parcel) throws IOException {
    String name =
        "%d-%d.%s".formatted(parcel.jobId(), parcel.part(), parcel.document().format().extension());
    try {
      folder = Files.createTempDirectory("platen-job-");
      return Files.copy(parcel.file(), folder.resolve(name));
    } catch (IOException failure) {
      throw new IOException(
          "the document cannot be copied to the temporary folder (" + failure + ")", failure);
    }
  }

  void remove() {
    if (folder == null) {
      return;
    }
    try (Stream<Path> all = Files.walk(folder)) {
      all.sorted(Comparator.reverseOrder()).forEach(each -> each.toFile().delete());
    } catch (IOException | UncheckedIOException failure) {
      LOG.debug("{} was not removed.", folder, failure);
    }
  }
}
