package org.splaylist.support;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The paper's distributions of accesses over the key indices 0 to n - 1. A seeded shuffle scatters
 * the popular keys. A workload is immutable, so threads can share one, each with its own generator.
 */
public final class Workload {
  /** The workloads that the paper measures. */
  public static final List<String> NAMES = List.of("99-1", "95-5", "90-10", "zipf", "uniform");

  private static final Pattern SKEWED = Pattern.compile("(100|[1-9][0-9]?)-(100|[1-9][0-9]?)");

  private final int[] byPopularity;
  private final ToIntFunction<SplittableRandom> drawRank;

  private Workload(int keys, long seed, ToIntFunction<SplittableRandom> drawRank) {
    if (keys < 1) {
      throw new IllegalArgumentException("a workload needs at least 1 key, but has " + keys);
    }
    // Not this very seed: a caller who inserts keys in its order would insert the hot ones first.
    this.byPopularity = shuffled(keys, new SplittableRandom(seed).nextLong());
    this.drawRank = drawRank;
  }

  /**
   * Returns {@code uniform}, {@code zipf}, or {@code X-Y} as {@link #skewed}.
   *
   * @throws IllegalArgumentException for any other name
   */
  public static Workload named(String name, int keys, long seed) {
    Matcher shares = SKEWED.matcher(name);
    if (shares.matches()) {
      return skewed(
          Integer.parseInt(shares.group(1)), Integer.parseInt(shares.group(2)), keys, seed);
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "uniform" -> uniform(keys, seed);
      case "zipf" -> zipf(keys, seed);
      default ->
          throw new IllegalArgumentException(
              "unknown workload '"
                  + name
                  + "': use zipf, uniform, or X-Y (X% of accesses go to Y% of keys, as in 99-1)");
    };
  }

  public static Workload uniform(int keys, long seed) {
    return new Workload(keys, seed, random -> random.nextInt(keys));
  }

  /** Returns the paper's n-x-y: x% of accesses go to y% of the keys, and the rest to the others. */
  public static Workload skewed(int accessPercent, int keyPercent, int keys, long seed) {
    if (Math.min(accessPercent, keyPercent) < 1 || Math.max(accessPercent, keyPercent) > 100) {
      throw new IllegalArgumentException("percentages must be from 1 to 100");
    }
    int hot = (int) Math.max(1, (long) keys * keyPercent / 100);
    return new Workload(
        keys,
        seed,
        random ->
            hot == keys || random.nextInt(100) < accessPercent
                ? random.nextInt(hot)
                : random.nextInt(hot, keys));
  }

  /** Returns Zipf's law with exponent 1: the key of rank r has weight 1 / r. */
  public static Workload zipf(int keys, long seed) {
    double[] cumulative = new double[Math.max(0, keys)];
    double total = 0;
    for (int rank = 0; rank < keys; rank++) {
      total += 1.0 / (rank + 1);
      cumulative[rank] = total;
    }
    return new Workload(
        keys,
        seed,
        random -> {
          int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[keys - 1]));
          return found >= 0 ? found : -found - 1;
        });
  }

  /** Returns 0 to {@code count} - 1 in a random order, such as one in which to insert keys. */
  public static int[] shuffled(int count, long seed) {
    int[] indices = IntStream.range(0, count).toArray();
    // Split, so that the order is unrelated to the accesses drawn from the same seed.
    SplittableRandom random = new SplittableRandom(seed).split();
    for (int i = count - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      int moved = indices[i];
      indices[i] = indices[other];
      indices[other] = moved;
    }
    return indices;
  }

  public int keys() {
    return byPopularity.length;
  }

  /** Returns the index of the key with this rank, where rank 0 is the most popular. */
  public int keyOfRank(int rank) {
    return byPopularity[rank];
  }

  /** Draws the key index of one access. */
  public int next(SplittableRandom random) {
    return byPopularity[drawRank.applyAsInt(random)];
  }

  /** Draws the key indices of {@code count} accesses. Other seeds keep the same popular keys. */
  public int[] accesses(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = next(random);
    }
    return indices;
  }
}
