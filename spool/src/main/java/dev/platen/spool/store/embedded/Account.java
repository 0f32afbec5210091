package dev.platen.spool.store.embedded;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Who PostgreSQL runs as. It refuses to be root, so root starts it through a wrapper.
 *
 * @param uid the owner that its files must have
 */
record Account(int uid, List<String> wrapper) {
  static final int NOBODY = 65534;
  private static final int ROOT = 0;

  /** Still root to the file system, but without root's powers or its number. */
  private static final Account IN_USER_NAMESPACE = new Account(ROOT, List.of("unshare", "-U"));

  /** The first account that can work in the folder around {@code data}, which need not exist. */
  static Account forData(Path data) throws IOException {
    int self = currentUid();
    int owner = Files.exists(data) ? ownerOf(data) : self;
    if (self != ROOT && owner != self) {
      throw new CannotStartException(
          data + " belongs to another user", "run Platen as that user, chown the data folder");
    }
    if (self != ROOT) {
      return new Account(self, List.of());
    }
    List<Account> choices =
        owner == ROOT
            ? List.of(IN_USER_NAMESPACE, unprivileged(NOBODY))
            : List.of(unprivileged(owner));
    for (Account choice : choices) {
      if (choice.canWrite(Objects.requireNonNull(data.getParent()))) {
        return choice;
      }
    }
    throw new CannotStartException(
        "it will not run as root, and neither unshare nor setpriv can change that here",
        "run Platen as an ordinary user");
  }

  /**
   * Another user, who keeps only the power to pass file permissions. The folder can thus lie under
   * /root, and stays closed to that user's other processes. Without the secure bit, access(2) would
   * ignore that power.
   */
  static Account unprivileged(int uid) {
    return new Account(
        uid,
        List.of(
            "setpriv",
            "--reuid=" + uid,
            "--regid=" + NOBODY,
            "--clear-groups",
            "--securebits=+no_setuid_fixup",
            "--inh-caps=+dac_override",
            "--ambient-caps=+dac_override",
            "--no-new-privs"));
  }

  Command command(String program, String... arguments) {
    List<String> words = new ArrayList<>(wrapper);
    words.add(program);
    words.addAll(List.of(arguments));
    return new Command(words);
  }

  boolean canWrite(Path folder) throws IOException {
    return command("test", "-w", folder.toString()).output().isPresent();
  }

  /** Takes over a tree. Its top comes last, so that a crash midway is mended by the next call. */
  void own(Path tree) throws IOException {
    if (!wrapper.isEmpty() && ownerOf(tree) != uid) {
      for (Path path : Folders.deepestFirst(tree.toRealPath())) {
        Files.setAttribute(path, "unix:uid", uid, NOFOLLOW_LINKS);
      }
    }
  }

  /** The JDK's own answer is 0 for a user who has no line in /etc/passwd. */
  static int currentUid() throws IOException {
    return Command.of("id", "-u")
        .output()
        .map(Integer::parseUnsignedInt)
        .orElseThrow(() -> new CannotStartException("the program id failed", "put it on the PATH"));
  }

  private static int ownerOf(Path path) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:uid");
  }
}
