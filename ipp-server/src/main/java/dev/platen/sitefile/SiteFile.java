package dev.platen.sitefile;

import dev.platen.auth.Passwords;
import dev.platen.spool.site.InvalidPlanException;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.SiteChange;
import dev.platen.spool.site.SitePlan;
import dev.platen.spool.site.SitePlan.PrinterPlan;
import dev.platen.spool.site.SitePlan.QueuePlan;
import dev.platen.spool.site.SitePlan.UserPlan;
import dev.platen.spool.site.User;
import dev.platen.spool.site.UserName;
import dev.platen.yaml.Fields;
import dev.platen.yaml.Mistake;
import dev.platen.yaml.Mistakes;
import dev.platen.yaml.Value;
import dev.platen.yaml.Yaml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** A site file that has been read as far as its mistakes allow. */
public final class SiteFile {
  private final Mistakes mistakes;
  private final Map<UserName, String> passwords = new HashMap<>();
  private final List<Entry<PrinterPlan>> printers;
  private final List<Entry<QueuePlan>> queues;
  private final List<Entry<UserPlan>> users;

  private SiteFile(Fields sections, Mistakes mistakes) {
    this.mistakes = mistakes;
    printers = section(sections, "printers", Entries::printer);
    queues = section(sections, "queues", Entries::queue);
    users = section(sections, "users", (entry, keys) -> Entries.user(entry, keys, passwords));
  }

  /**
   * Applies a file, or only says what that would change. Fails with {@link
   * InvalidSiteFileException} if it has mistakes.
   */
  public static Mono<List<SiteChange>> apply(byte[] file, Site site, boolean dryRun) {
    return Mono.defer(() -> read(file).applyTo(site, dryRun))
        .subscribeOn(Schedulers.boundedElastic());
  }

  static SiteFile read(byte[] file) {
    Mistakes mistakes = new Mistakes();
    Value root = Yaml.read(file, mistakes);
    if (root.isNull() && mistakes.isEmpty()) {
      root.refuse("The file is empty; give it printers, queues or users.");
    }
    return root.fields(sections -> new SiteFile(sections, mistakes));
  }

  SitePlan plan() {
    return new SitePlan(plans(printers), plans(queues), plans(users));
  }

  List<Mistake> mistakes() {
    return mistakes.list();
  }

  private Mono<List<SiteChange>> applyTo(Site site, boolean dryRun) {
    // A faulty file is still rehearsed, so that what only the site can see is reported with it.
    Mono<List<SiteChange>> changes =
        mistakes.isEmpty()
            ? withPasswords(site).flatMap(dryRun ? site::rehearse : site::apply)
            : site.rehearse(plan());
    return changes
        .doOnError(InvalidPlanException.class, plan -> plan.mistakes().forEach(this::locate))
        .onErrorComplete(InvalidPlanException.class)
        .filter(done -> mistakes.isEmpty())
        .switchIfEmpty(Mono.error(() -> new InvalidSiteFileException(mistakes())));
  }

  /** One at a time, since each hash takes much memory and logins must go on. */
  private Mono<SitePlan> withPasswords(Site site) {
    return Flux.fromIterable(plans(users))
        .concatMap(
            user ->
                Mono.justOrEmpty(passwords.get(user.name()))
                    .flatMap(password -> hash(site, user.name(), password))
                    .map(user::withPasswordHash)
                    .defaultIfEmpty(user))
        .collectList()
        .map(hashed -> new SitePlan(plans(printers), plans(queues), hashed));
  }

  private static Mono<String> hash(Site site, UserName name, String password) {
    return site.user(name)
        .mapNotNull(User::passwordHash)
        .singleOptional()
        .publishOn(Schedulers.boundedElastic())
        .map(stored -> Passwords.hashFor(password, stored.orElse(null)));
  }

  private void locate(InvalidPlanException.Mistake mistake) {
    Entry<?> entry =
        switch (mistake.section()) {
          case PRINTERS -> printers.get(mistake.index());
          case QUEUES -> queues.get(mistake.index());
          case USERS -> users.get(mistake.index());
        };
    String key = mistake.key();
    if (key == null || entry.keyLines().containsKey(key)) {
      int line = key == null ? entry.line() : entry.keyLines().getOrDefault(key, entry.line());
      mistakes.add(line, mistake.message());
    } else if (mistakes.isEmpty()) {
      mistakes.add(entry.line(), mistake.message());
    }
  }

  private static <P> List<Entry<P>> section(
      Fields sections, String name, BiFunction<Value, Fields, Entry<P>> reader) {
    return sections.get(name).map(Value::entries).orElse(List.of()).stream()
        .map(entry -> entry.fields(keys -> reader.apply(entry, keys)))
        .toList();
  }

  private static <P> List<P> plans(List<Entry<P>> entries) {
    return entries.stream().map(Entry::plan).toList();
  }
}
