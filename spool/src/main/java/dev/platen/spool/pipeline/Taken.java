package dev.platen.spool.pipeline;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.platen.spool.conversion.Plan;
import dev.platen.spool.conversion.Shortfall;
import dev.platen.spool.conversion.Wish;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.job.Job;
import dev.platen.spool.pages.Analysis;
import dev.platen.spool.pages.PrintOptions;
import dev.platen.spool.pipeline.Preparation.Ready;
import java.util.List;
import java.util.Set;

/** A part that a printer has taken, with the options that it took on. */
record Taken(Ready ready, PrintOptions applied) {
  Taken {
    applied = applied.withCopies(Math.min(applied.copies(), ready.plan().sending().copies()));
  }

  /** How many of the job's parts printers now have. */
  int sent() {
    return job().progress().sent() + applied.copies() * plan().copiesWithin();
  }

  long sides() {
    return Math.max(1, usage(applied).sides());
  }

  /** What the job has used once this has printed. */
  Usage used() {
    return job().progress().used().plus(usage(applied));
  }

  /** What the job has used if the printer stopped after so many sides of this. */
  Usage usedAfter(int sides) {
    Usage one = usage(applied.withCopies(1));
    if (sides == 0) {
      return job().progress().used();
    }
    if (sides >= usage(applied).sides()) {
      return used();
    }
    int whole = (int) (sides / one.sides());
    int rest = (int) (sides % one.sides());
    Usage used =
        whole == 0
            ? job().progress().used()
            : job().progress().used().plus(usage(applied.withCopies(whole)));
    return rest == 0 ? used : used.plus(plan().usageOfFirst(rest, tariff(), applied));
  }

  /** What the owner might not expect, as sentences that each start with a space. */
  String remarks() {
    Plan plan = plan();
    List<String> leftOut = job().ticket().leftOut();
    Set<Shortfall> shortfalls =
        new Wish(plan.document(), plan.sending())
            .missingFrom(plan.mono() ? applied.withGrayscale(true) : applied);
    shortfalls.addAll(plan.shortfalls());
    boolean charged = plan.document() instanceof Analysis.Uncountable && !tariff().isFree();
    return shortfalls.stream().map(each -> " " + each.remark()).collect(joining())
        + (leftOut.isEmpty()
            ? ""
            : " The queue does not offer what was asked for " + String.join(", ", leftOut) + ".")
        + (charged ? " Its pages could not be counted, so the queue's flat price applies." : "");
  }

  private Usage usage(PrintOptions options) {
    return plan().usage(tariff(), options);
  }

  private Tariff tariff() {
    return requireNonNull(job().quote()).tariff();
  }

  private Job job() {
    return ready.job();
  }

  private Plan plan() {
    return ready.plan();
  }
}
