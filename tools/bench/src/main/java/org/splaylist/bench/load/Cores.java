package org.splaylist.bench.load;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Runs tasks side by side. A task's failure reaches the caller. */
public final class Cores {
  public static final int COUNT = Runtime.getRuntime().availableProcessors();

  private Cores() {}

  /** Applies {@code task} to each item, on one thread for each core. */
  public static <T, R> List<R> map(List<T> items, Function<T, R> task) {
    return map(items, COUNT, task);
  }

  public static <T, R> List<R> map(List<T> items, int threads, Function<T, R> task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<CompletableFuture<R>> results =
          items.stream()
              .map(item -> CompletableFuture.supplyAsync(() -> task.apply(item), pool))
              .toList();
      return results.stream().map(CompletableFuture::join).toList();
    } finally {
      pool.shutdownNow();
    }
  }
}
