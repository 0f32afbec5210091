package dev.platen.spool.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/**
 * Remembers look-ups. Callers that ask at the same moment share one query, and a failure or an
 * empty answer is not kept.
 */
public final class Memo<K, V> {
  private final Cache<K, Mono<V>> cache;
  private final Duration life;
  private final Function<K, Mono<V>> lookUp;

  public Memo(int size, Duration life, Function<K, Mono<V>> lookUp) {
    this.cache = Caffeine.newBuilder().maximumSize(size).build();
    this.life = life;
    this.lookUp = lookUp;
  }

  public Mono<V> get(K key) {
    return Mono.defer(() -> cache.get(key, this::remembering));
  }

  public void forget(K key) {
    cache.invalidate(key);
  }

  /** May block briefly. */
  public void forgetAll() {
    cache.invalidateAll();
  }

  private Mono<V> remembering(K key) {
    return Mono.defer(() -> lookUp.apply(key))
        .cache(value -> life, failure -> Duration.ZERO, () -> Duration.ZERO);
  }
}
