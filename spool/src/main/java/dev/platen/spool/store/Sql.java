package dev.platen.spool.store;

import io.r2dbc.spi.Parameters;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Runs statements, alone or inside a transaction. Arguments bind to $1, $2 and so on. */
public interface Sql {
  /** Reads every row into memory, so the statement must bound their number. */
  <T> Mono<List<T>> all(String statement, Function<Columns, T> reader, Object... arguments);

  /** The first row, or empty. */
  default <T> Mono<T> one(String statement, Function<Columns, T> reader, Object... arguments) {
    return all(statement, reader, arguments)
        .flatMap(rows -> Mono.justOrEmpty(rows.stream().findFirst()));
  }

  default Mono<Void> run(String statement, Object... arguments) {
    return all(statement, row -> true, arguments).then();
  }

  /** An argument that may be null; the driver then needs its type. */
  static <T> Object orNull(@Nullable T value, Class<T> type) {
    return value == null ? Parameters.in(type) : value;
  }
}
