package org.splaylist.specs.probe;

import java.util.function.BooleanSupplier;

/**
 * A coin that answers as it is told. Its fields are plain, so that it adds no ordering to a test of
 * the memory model: change it only between operations, or before the threads start.
 */
public final class ScriptedCoin implements Flips {
  private BooleanSupplier hit = () -> false;
  private BooleanSupplier greater = () -> false;
  private int tableAnswers;

  /** Returns a coin that samples every hit, and credits the greater key of a gap. */
  public static ScriptedCoin always() {
    return new ScriptedCoin().hits(true).greater(true);
  }

  /** Returns a coin that samples nothing, and credits the lesser key of a gap. */
  public static ScriptedCoin never() {
    return new ScriptedCoin();
  }

  public ScriptedCoin hits(boolean answer) {
    return hits(() -> answer);
  }

  public ScriptedCoin hits(BooleanSupplier answers) {
    hit = answers;
    return this;
  }

  public ScriptedCoin greater(boolean answer) {
    return greater(() -> answer);
  }

  public ScriptedCoin greater(BooleanSupplier answers) {
    greater = answers;
    return this;
  }

  @Override
  public boolean samplesHit() {
    return hit.getAsBoolean();
  }

  @Override
  public boolean picksGreater() {
    return greater.getAsBoolean();
  }

  @Override
  public boolean samplesTableHit() {
    tableAnswers++;
    return samplesHit();
  }

  /** Returns how many lookups the table has answered, as the map asks the coin about each. */
  public int tableAnswers() {
    return tableAnswers;
  }
}
