package dev.platen.api;

import dev.platen.sitefile.SiteFile;
import dev.platen.spool.site.Site;
import dev.platen.spool.site.SiteChange;
import dev.platen.spool.site.User;
import dev.platen.spool.store.Keywords;
import dev.platen.yaml.Yaml;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** {@code /api/v1/site} and {@code /api/v1/users}. */
record SiteRoutes(Site site) {
  private static final Logger LOG = LoggerFactory.getLogger(SiteRoutes.class);

  record UserView(String name, String balance, boolean restricted, List<String> groups) {}

  record Applied(boolean dryRun, List<Change> changes) {}

  record Change(String section, String name, String effect) {
    static Change of(SiteChange change) {
      return new Change(Keywords.of(change.section()), change.name(), Keywords.of(change.effect()));
    }
  }

  List<Route> routes() {
    return List.of(
        Route.get("/api/v1/users/{name}", this::user),
        Route.post("/api/v1/site", this::apply, "dry-run"));
  }

  private Mono<Reply> user(Call call) {
    return Lookups.user(site, call.subject()).flatMap(this::view).map(Reply::json);
  }

  private Mono<UserView> view(User user) {
    return site.credit(user)
        .map(credit -> credit.balance().toString())
        .map(
            balance -> new UserView(user.name().text(), balance, user.restricted(), user.groups()));
  }

  private Mono<Reply> apply(Call call) {
    boolean dryRun = call.flag("dry-run");
    return call.body(Yaml.MOST_BYTES)
        .flatMap(file -> SiteFile.apply(file, site, dryRun))
        .doOnNext(changes -> log(changes, dryRun))
        .map(changes -> new Applied(dryRun, changes.stream().map(Change::of).toList()))
        .map(Reply::json);
  }

  private static void log(List<SiteChange> changes, boolean dryRun) {
    if (!dryRun) {
      long changed =
          changes.stream().filter(each -> each.effect() != SiteChange.Effect.UNCHANGED).count();
      LOG.info("A site file was applied: entries={} changed={}", changes.size(), changed);
    }
  }
}
