package org.splaylist.cli.trace;

/**
 * Bounds the time and memory that reading takes, however well the input was compressed.
 *
 * @param lineLength characters in a line
 * @param accesses accesses in the trace
 * @param blankRun blank lines or comments in a row
 * @param characters characters in the trace, once unpacked
 * @param keys distinct keys
 * @param keyCharacters characters in all distinct keys together
 */
public record TraceLimits(
    int lineLength, int accesses, int blankRun, long characters, int keys, long keyCharacters) {
  public static final TraceLimits DEFAULT =
      new TraceLimits(4096, 50_000_000, 2_000_000, 2_000_000_000L, 10_000_000, 500_000_000L);
}
