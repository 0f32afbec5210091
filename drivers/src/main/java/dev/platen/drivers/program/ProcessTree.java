package dev.platen.drivers.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A process and all that it started. An orphan is nobody's descendant, so it is known by having
 * been seen earlier or, on Linux, by its session. One thread uses it, and every method blocks.
 */
final class ProcessTree {
  private static final long BETWEEN_NOTES = SECONDS.toNanos(1);
  private static final long TO_TERMINATE = SECONDS.toNanos(1);
  private static final long TO_DIE = SECONDS.toNanos(3);
  private static final long NAP = MILLISECONDS.toNanos(10);

  /** Two fields of {@code /proc/PID/stat}; see proc(5). */
  private record Stat(boolean zombie, long session) {}

  private final Process root;
  private final Set<ProcessHandle> members = new HashSet<>();
  private long noted = System.nanoTime();

  ProcessTree(Process root) {
    this.root = root;
  }

  void noteNowAndThen() {
    if (System.nanoTime() - noted > BETWEEN_NOTES) {
      noted = System.nanoTime();
      members.removeIf(ProcessTree::isDead);
      root.descendants().forEach(members::add);
    }
  }

  boolean isGone() {
    members.removeIf(ProcessTree::isDead);
    if (members.isEmpty()) {
      session().forEach(members::add);
    }
    return members.isEmpty() && !root.isAlive();
  }

  /** Asks first, so that a program can withdraw its job. Gives up on one that a kill leaves. */
  void end() {
    long began = System.nanoTime();
    everyone().forEach(ProcessHandle::destroy);
    while (!isGone() && System.nanoTime() - began < TO_TERMINATE + TO_DIE) {
      if (System.nanoTime() - began > TO_TERMINATE) {
        everyone().forEach(ProcessHandle::destroyForcibly);
      }
      LockSupport.parkNanos(NAP);
    }
  }

  /** The root comes first, or it would go on to its next step when a child died. */
  private List<ProcessHandle> everyone() {
    if (root.isAlive()) {
      root.descendants().forEach(members::add);
    }
    session().forEach(members::add);
    Stream<ProcessHandle> theirs =
        members.stream()
            .filter(member -> !member.parent().filter(members::contains).isPresent())
            .filter(ProcessHandle::isAlive)
            .flatMap(ProcessHandle::descendants);
    members.addAll(theirs.toList());
    return Stream.concat(Stream.of(root.toHandle()), members.stream()).distinct().toList();
  }

  private Stream<ProcessHandle> session() {
    return Stream.ofNullable(new File("/proc").list())
        .flatMap(Stream::of)
        .filter(name -> Character.isDigit(name.charAt(0)))
        .map(Long::valueOf)
        .filter(pid -> stat(pid).equals(Optional.of(new Stat(false, root.pid()))))
        .flatMap(pid -> ProcessHandle.of(pid).stream());
  }

  private static boolean isDead(ProcessHandle process) {
    return !process.isAlive() || stat(process.pid()).filter(Stat::zombie).isPresent();
  }

  private static Optional<Stat> stat(long pid) {
    try {
      String line = new String(Files.readAllBytes(Path.of("/proc/" + pid + "/stat")), ISO_8859_1);
      String[] fields = line.substring(line.lastIndexOf(')') + 1).strip().split(" ", 5);
      return fields.length < 5
          ? Optional.empty()
          : Optional.of(new Stat(fields[0].equals("Z"), Long.parseLong(fields[3])));
    } catch (IOException goneOrNotLinux) {
      return Optional.empty();
    }
  }
}
