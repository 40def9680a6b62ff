package org.splaylist.support;

import java.time.Duration;

/**
 * How deep the checks of this run go. The build passes these as system properties.
 *
 * @param nightly false for the slice that {@code mvn verify} runs
 * @param budget at night, the time that each tool may take
 * @param baseSeed the seed that the user set
 * @param shard this run's number, from 0
 * @param shards how many runs share the night's work
 */
public record Tier(boolean nightly, Duration budget, long baseSeed, int shard, int shards) {
  private static final long SHARD_STRIDE = 0x9e3779b97f4a7c15L;

  public Tier {
    if (shard < 0 || shard >= shards) {
      throw new IllegalArgumentException(
          "splaylist.shard must be from 0 to splaylist.shards - 1, but is "
              + shard
              + " of "
              + shards);
    }
    if (nightly && budget.toSeconds() < 1) {
      throw new IllegalArgumentException("splaylist.budget must be at least 1 second");
    }
  }

  /** Returns the tier that the system properties select. */
  public static Tier current() {
    return new Tier(
        "nightly".equals(System.getProperty("splaylist.tier")),
        Duration.ofSeconds(number("budget", 0)),
        number("seed", 1),
        Math.toIntExact(number("shard", 0)),
        Math.toIntExact(number("shards", 1)));
  }

  private static long number(String name, long fallback) {
    String text = System.getProperty("splaylist." + name, Long.toString(fallback));
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("splaylist." + name + " must be an integer: " + text, e);
    }
  }

  /** Returns the seed for random checks, which differs from shard to shard. */
  public long seed() {
    return baseSeed + shard * SHARD_STRIDE;
  }

  /** Returns whether this shard runs the case at {@code position} in a fixed list of cases. */
  public boolean owns(int position) {
    return position % shards == shard;
  }

  /** Returns the command that runs one test of a module again, as this run did. */
  public String reproduce(String module, String test) {
    String tier = nightly ? " -Pnightly -Dsplaylist.budget=" + budget.toSeconds() : "";
    return "mvn verify -pl %s -am -Dtest='%s' -Dsurefire.failIfNoSpecifiedTests=false%s"
            .formatted(module, test, tier)
        + " -Dsplaylist.seed=%s -Dsplaylist.shard=%s -Dsplaylist.shards=%s"
            .formatted(baseSeed, shard, shards);
  }
}
