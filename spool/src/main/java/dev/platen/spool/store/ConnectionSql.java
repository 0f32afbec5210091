package dev.platen.spool.store;

import io.r2dbc.spi.Connection;
import io.r2dbc.spi.Statement;
import java.util.List;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Statements on one connection, which the caller owns. */
record ConnectionSql(Connection connection) implements Sql {
  @Override
  public <T> Mono<List<T>> all(String text, Function<Columns, T> reader, Object... arguments) {
    return Flux.defer(
            () -> {
              Statement statement = connection.createStatement(text);
              for (int i = 0; i < arguments.length; i++) {
                statement.bind(i, arguments[i]);
              }
              return statement.execute();
            })
        .concatMap(result -> result.map(row -> reader.apply(new Columns(row))))
        .collectList();
  }
}
