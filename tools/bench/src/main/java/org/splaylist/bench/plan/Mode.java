package org.splaylist.bench.plan;

/**
 * How large and how long a run is.
 *
 * @param size the entries of a map, where a job does not choose
 * @param largest the entries of the largest map
 * @param draws the least number of accesses drawn before timing
 * @param warmUp the operations before timing, for a map that has nothing to learn
 * @param training the operations before timing, for a map that has
 * @param enoughHits training stops early once about this many reads have been counted
 * @param longRun the reads of a long run; a short one has {@code shortRun}
 * @param forks the JVMs that a main load is measured in
 * @param fewerForks the JVMs for any other job
 * @param rounds the timed turns of each cell in each JVM
 */
public record Mode(
    String name,
    int size,
    int largest,
    int draws,
    long warmUp,
    long training,
    long enoughHits,
    long shortRun,
    long longRun,
    int forks,
    int fewerForks,
    int rounds,
    int turnMillis) {

  /** Shows that everything runs. Its figures mean nothing. */
  public static final Mode SMOKE =
      new Mode("smoke", 2_000, 100_000, 1 << 14, 2_000, 20_000, 2_000, 5_000, 50_000, 1, 1, 1, 5);

  public static final Mode QUICK =
      new Mode(
          "quick",
          100_000,
          10_000_000,
          1 << 21,
          500_000,
          20_000_000,
          500_000,
          6_000_000,
          60_000_000,
          3,
          1,
          4,
          100);

  /** Its short and long runs make about as many reads as the paper's 10 seconds and 10 minutes. */
  public static final Mode FULL =
      new Mode(
          "full",
          100_000,
          10_000_000,
          1 << 23,
          3_000_000,
          30_000_000,
          30_000_000,
          30_000_000,
          1_800_000_000,
          5,
          3,
          5,
          500);

  /** Returns this mode with so many JVMs for every job, under a name that says so. */
  public Mode withForks(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("--forks must be at least 1, but is " + count);
    }
    return new Mode(
        name + " --forks " + count,
        size,
        largest,
        draws,
        warmUp,
        training,
        enoughHits,
        shortRun,
        longRun,
        count,
        count,
        rounds,
        turnMillis);
  }
}
