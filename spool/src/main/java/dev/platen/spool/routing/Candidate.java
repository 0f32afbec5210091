package dev.platen.spool.routing;

import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.Queue;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A waiting job, with what it would take on its queue's members.
 *
 * @param ablest as {@link Courier#ablest} gives it; empty if any member will do
 */
record Candidate(Ready job, Queue queue, Map<Integer, Usage> ablest) {
  /** The members that it may go to, whether or not they are up, in the queue's order. Not empty. */
  List<Printer> able() {
    List<Printer> able = queue.printers();
    able = narrow(able, printer -> Integer.valueOf(printer.id()).equals(job.printer()));
    able = narrow(able, printer -> ablest.containsKey(printer.id()));
    return narrow(able, printer -> !job.refusedBy().contains(printer.id()));
  }

  boolean suits(Printer printer) {
    return able().stream().anyMatch(each -> each.id() == printer.id());
  }

  /**
   * A preference that nobody meets, as when a job's printer has left the pool, is no preference.
   */
  private static List<Printer> narrow(List<Printer> printers, Predicate<Printer> preferred) {
    List<Printer> some = printers.stream().filter(preferred).toList();
    return some.isEmpty() ? printers : some;
  }
}
