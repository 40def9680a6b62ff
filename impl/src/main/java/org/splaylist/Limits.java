package org.splaylist;

/**
 * The thresholds that users cannot set. Checkers shrink them, so that a small test reaches them.
 *
 * @param hitsPerKey counts age while the index holds more hits than this for each of its keys
 * @param maxHits no hit is counted past this total, so no counter overflows. Past half of it,
 *     counts age even where ageing is off
 * @param searchSlack a search that compares more than twice the height plus this forces a pass
 * @param maxRun a demotion is skipped if it would have to lock more than this many nodes below
 * @param maxHandSteps the clock hand looks at this many entries at most for an indexed one
 */
record Limits(int hitsPerKey, int maxHits, int searchSlack, int maxRun, int maxHandSteps) {
  static final Limits DEFAULT = new Limits(8, Integer.MAX_VALUE - 1, 16, 16, 16);
}
