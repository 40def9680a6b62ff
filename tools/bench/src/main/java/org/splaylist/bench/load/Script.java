package org.splaylist.bench.load;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Op;
import org.splaylist.cli.trace.Trace;
import org.splaylist.cli.trace.TraceReader;
import org.splaylist.support.Workload;

/** The keys of a load, all drawn before timing. Nobody changes its arrays. */
public final class Script {
  /** Above the numbers whose boxes the JDK shares. */
  private static final long FIRST_NUMBER = 1 << 10;

  private static final int WRITE_PERCENT = 2;
  private static final int READS_OF_EACH_KEY = 3;

  /** The keys to fill a map with, in that order. The map gets copies. */
  public final List<Object> stored;

  /** The key of each operation. Threads go round and round it. */
  public final Object[] accesses;

  /** Whether the operation at that place of a mix is a write. */
  public final boolean[] writes;

  private Script(List<?> stored, Object[] accesses, boolean[] writes, Random random) {
    this.stored = new ArrayList<>(stored);
    this.accesses = accesses;
    this.writes = writes;
    Collections.shuffle(this.stored, random);
  }

  /**
   * Draws at least {@code draws} accesses, or reads those of a trace. Loads that differ only in
   * their operation and workload get the same keys from one seed.
   */
  public static Script of(Load load, int draws, long seed) {
    Random random = new Random(seed);
    String file = load.source().traceFile();
    return file == null ? drawn(load, draws, random) : replayed(load, Path.of(file), random);
  }

  private static Script replayed(Load load, Path file, Random random) {
    try {
      Trace<?> trace = TraceReader.read(file);
      List<?> keys =
          load.keys() == Keys.STRING
              ? trace.keys().stream().map(Object::toString).toList()
              : trace.keys();
      Object[] accesses =
          IntStream.range(0, trace.size())
              .filter(access -> trace.operation(access).hasKey())
              .mapToObj(access -> keys.get(trace.keyIndex(access)))
              .toArray();
      return new Script(keys, accesses, new boolean[0], random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Script drawn(Load load, int draws, Random random) {
    int size = load.size();
    // Keys lie at random distances, because even ones would flatter a hash table. The numbers are
    // even, so one more than a key is always between keys.
    long[] numbers = random.longs(size, 1, load.keys().meanGap()).map(half -> 2 * half).toArray();
    numbers[0] += FIRST_NUMBER;
    Arrays.parallelPrefix(numbers, Long::sum);
    List<Object> keys = keysAt(load, numbers, 0);
    if (load.op() == Op.FILL_READ) {
      return new Script(keys, laps(keys, random), new boolean[0], random);
    }
    List<Object> between =
        switch (load.op()) {
          case FLOOR, MOSTLY_READS, CHURN -> keysAt(load, numbers, 1);
          default -> List.of();
        };

    // Fewer draws than keys would make a hot set of their own.
    Object[] accesses = new Object[Math.max(draws, 2 * size)];
    int[] indexes =
        Workload.named(load.source().name(), size, random.nextLong())
            .accesses(accesses.length, random.nextLong());
    for (int i = 0; i < accesses.length; i++) {
      boolean inGap = load.op() == Op.FLOOR || (load.op() == Op.CHURN && random.nextBoolean());
      accesses[i] = (inGap ? between : keys).get(indexes[i]);
    }
    boolean[] writes =
        switch (load.op()) {
          case MOSTLY_READS -> mixIn(accesses, between, random);
          case PAPER_MIX -> mixIn(accesses, keys, random);
          default -> new boolean[0];
        };
    return new Script(keys, accesses, writes, random);
  }

  /** Returns each key once for each lap, in a new order every time. */
  private static Object[] laps(List<Object> keys, Random random) {
    List<Object> laps = new ArrayList<>();
    for (int lap = 0; lap < READS_OF_EACH_KEY; lap++) {
      laps.addAll(keys);
      Collections.shuffle(laps.subList(lap * keys.size(), laps.size()), random);
    }
    return laps.toArray();
  }

  private static List<Object> keysAt(Load load, long[] numbers, int offset) {
    return Arrays.stream(numbers).mapToObj(number -> load.keys().of(number + offset)).toList();
  }

  /** Turns some accesses into writes, each to a key from one random quarter of the given ones. */
  private static boolean[] mixIn(Object[] accesses, List<Object> keys, Random random) {
    List<Object> shuffled = new ArrayList<>(keys);
    Collections.shuffle(shuffled, random);
    boolean[] writes = new boolean[accesses.length];
    IntStream.range(0, accesses.length)
        .filter(unused -> random.nextInt(100) < WRITE_PERCENT)
        .forEach(
            i -> {
              writes[i] = true;
              accesses[i] = shuffled.get(random.nextInt(keys.size() / 4));
            });
    return writes;
  }
}
