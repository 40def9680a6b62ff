package org.splaylist.specs.model;

/**
 * The map's internal limits, which checkers shrink so that a small test reaches them.
 *
 * @param hitsPerKey counts age while the index holds more hits than this for each of its keys
 * @param maxHits no hit is counted past this total; past half of it, counts always age
 * @param searchSlack a search that compares more than twice the height plus this forces a pass
 * @param maxRun a demotion is skipped if the run of nodes below is longer than this
 * @param maxHandSteps the clock hand looks at this many entries at most for an indexed one
 */
public record Thresholds(
    int hitsPerKey, int maxHits, int searchSlack, int maxRun, int maxHandSteps) {
  /** What users get. */
  public static final Thresholds DEFAULT = new Thresholds(8, Integer.MAX_VALUE - 1, 16, 16, 16);

  /** Ageing, forced passes and skipped demotions within a dozen operations on a few keys. */
  public static final Thresholds TINY = new Thresholds(2, Integer.MAX_VALUE - 1, 0, 1, 2);

  public Thresholds withHitsPerKey(int limit) {
    return new Thresholds(limit, maxHits, searchSlack, maxRun, maxHandSteps);
  }

  public Thresholds withMaxHits(int limit) {
    return new Thresholds(hitsPerKey, limit, searchSlack, maxRun, maxHandSteps);
  }

  public Thresholds withSearchSlack(int limit) {
    return new Thresholds(hitsPerKey, maxHits, limit, maxRun, maxHandSteps);
  }

  public Thresholds withMaxRun(int limit) {
    return new Thresholds(hitsPerKey, maxHits, searchSlack, limit, maxHandSteps);
  }
}
