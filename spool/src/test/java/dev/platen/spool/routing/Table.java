package dev.platen.spool.routing;

import static java.util.stream.Collectors.toMap;

import dev.platen.spool.cost.Money;
import dev.platen.spool.cost.Tariff;
import dev.platen.spool.cost.Usage;
import dev.platen.spool.device.Capabilities;
import dev.platen.spool.device.Quirks;
import dev.platen.spool.job.JobReads.Position;
import dev.platen.spool.job.JobReads.Ready;
import dev.platen.spool.routing.Round.Start;
import dev.platen.spool.routing.Seat.Word;
import dev.platen.spool.site.Handling;
import dev.platen.spool.site.Handling.Strategy;
import dev.platen.spool.site.Printer;
import dev.platen.spool.site.PrinterSettings;
import dev.platen.spool.site.Queue;
import dev.platen.spool.site.QueueSettings;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** One pool with a made-up clock, for playing rounds without a database. */
final class Table {
  final List<Start> unclaimed = new ArrayList<>();
  double now;
  Round round;

  private final List<Member> members = new ArrayList<>();
  private final Strategy strategy;
  private int jobs;
  private long turns;

  final class Member {
    final Printer printer;
    final Lane lane = new Lane();
    Word word = Word.READY;
    Money aSide = Money.ZERO;

    private Member(Printer printer) {
      this.printer = printer;
    }

    void begin(double expectedSeconds) {
      var unused = lane.take(Integer.MAX_VALUE, ++turns);
      lane.pace().begin(now, expectedSeconds);
    }

    void end(int sides) {
      lane.pace()
          .end(
              now, new Courier.Result(null, sides, false), printer.capabilities().pagesPerMinute());
      lane.succeed(now, true);
    }

    void took(int sides, double seconds) {
      begin(seconds);
      now += seconds;
      end(sides);
    }
  }

  Table(Strategy strategy) {
    this.strategy = strategy;
  }

  /** A member that took a job a moment ago. Zero leaves its speed unstated. */
  Member member(String name, int pagesPerMinute) {
    Capabilities can =
        new Capabilities(
            List.of(),
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            pagesPerMinute,
            null,
            List.of());
    Member member =
        new Member(
            new Printer(
                members.size() + 1,
                name,
                URI.create("fake://" + name),
                new PrinterSettings(can, Quirks.NONE, Tariff.FREE),
                Capabilities.UNKNOWN));
    member.lane.succeed(now, true);
    members.add(member);
    return member;
  }

  /** The next job, numbered from 1, for these members or else for all. */
  Candidate job(int sides, Member... only) {
    Map<Integer, Usage> usage =
        (only.length == 0 ? members.stream() : Stream.of(only))
            .collect(
                toMap(
                    each -> each.printer.id(),
                    each -> new Usage(sides, 0, sides, each.aSide.times(sides))));
    jobs++;
    return new Candidate(
        new Ready(jobs, 1, Instant.EPOCH, null, List.of(), new Position(50, jobs)), queue(), usage);
  }

  /** Plays a round and begins its turns, which it answers as {@code JOB@PRINTER}. */
  List<String> play(Candidate... waiting) {
    round =
        new Round(
            members.stream()
                .collect(
                    toMap(
                        each -> each.printer.id(),
                        each -> new Seat(each.printer, each.lane, each.word, now))),
            Set.of(),
            unclaimed);
    List<String> begun = new ArrayList<>();
    for (Candidate job : waiting) {
      round
          .place(job)
          .ifPresent(
              start -> {
                members.get(start.printer().id() - 1).begin(start.expectedSeconds());
                unclaimed.add(start);
                begun.add(start.job().job() + "@" + start.printer().name());
              });
    }
    return begun;
  }

  Queue queue() {
    return new Queue(
        1,
        new UUID(0, 1),
        "pool",
        members.stream().map(each -> each.printer).toList(),
        QueueSettings.priced(Tariff.FREE).with(new Handling(strategy, Duration.ZERO)),
        false,
        Instant.EPOCH);
  }
}
