package dev.platen.spool.store.embedded;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** PostgreSQL's programs, unpacked from the class path once for each release of them. */
record Programs(Path folder, String majorVersion) {
  static final String FOLDER_PREFIX = "programs-";
  private static final Pattern VERSION = Pattern.compile("\\(PostgreSQL\\) (\\d+)");

  /** The packed programs in one of Zonky's jars. */
  record Archive(URL url) {
    static Archive forThisMachine() throws IOException {
      return of(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    static Archive of(String system, String processor) throws IOException {
      String name =
          "/postgres-%s-%s.txz"
              .formatted(
                  system.startsWith("Mac") ? "darwin" : system.toLowerCase(Locale.ROOT),
                  processor.replace("amd64", "x86_64").replace("aarch64", "arm_64"));
      URL url = Programs.class.getResource(name);
      if (url == null) {
        throw new CannotStartException(
            "this build of Platen has none for " + system + " on " + processor,
            "build Platen on this machine if it is Linux or macOS on x86-64 or arm64");
      }
      return new Archive(url);
    }

    private String checksum() throws IOException {
      try (CheckedInputStream in = new CheckedInputStream(url.openStream(), new CRC32())) {
        in.transferTo(OutputStream.nullOutputStream());
        return Long.toHexString(in.getChecksum().getValue());
      }
    }
  }

  static Programs unpack(Archive archive, Path home) throws IOException {
    Path folder = home.resolve(FOLDER_PREFIX + archive.checksum());
    if (!Files.exists(folder)) {
      Path draft = Folders.emptyDraftOf(folder);
      try (InputStream packed = new BufferedInputStream(archive.url().openStream(), 1 << 16);
          TarArchiveInputStream tar = new TarArchiveInputStream(new XZInputStream(packed))) {
        for (TarArchiveEntry entry = tar.getNextEntry();
            entry != null;
            entry = tar.getNextEntry()) {
          extract(entry, tar, draft);
        }
      }
      Folders.publish(draft, folder);
    }
    return new Programs(folder, majorVersionIn(folder));
  }

  String path(String program) {
    return folder.resolve("bin").resolve(program).toString();
  }

  /** Removes the programs that earlier releases unpacked. */
  void removeOthers() throws IOException {
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(folder.resolve("..").normalize(), FOLDER_PREFIX + "*")) {
      for (Path other : all) {
        if (!other.equals(folder)) {
          Folders.withdraw(other);
        }
      }
    }
  }

  private static void extract(TarArchiveEntry entry, InputStream content, Path draft)
      throws IOException {
    Path path = entry.resolveIn(draft);
    if (entry.isDirectory()) {
      Files.createDirectories(path);
      return;
    }
    Files.createDirectories(Objects.requireNonNull(path.getParent()));
    if (entry.isSymbolicLink()) {
      Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
    } else if (entry.isLink()) {
      Files.createLink(path, draft.resolve(entry.getLinkName()));
    } else {
      Files.copy(content, path);
      boolean program = (entry.getMode() & 0b001_000_000) != 0;
      Files.setPosixFilePermissions(
          path, PosixFilePermissions.fromString(program ? "rwxr-xr-x" : "rw-r--r--"));
    }
  }

  private static String majorVersionIn(Path folder) throws IOException {
    String postgres = folder.resolve("bin/postgres").toString();
    Matcher version = VERSION.matcher(Command.of(postgres, "--version").output().orElse(""));
    if (!version.find()) {
      throw new CannotStartException(
          postgres + " does not run on this machine",
          "see that its disk is not mounted noexec and that Linux has glibc and libstdc++");
    }
    return version.group(1);
  }
}
