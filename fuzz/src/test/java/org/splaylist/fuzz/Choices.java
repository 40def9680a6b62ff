package org.splaylist.fuzz;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.splaylist.specs.lockstep.scenario.Scenario;
import org.splaylist.specs.lockstep.scenario.Scenario.Setup;
import org.splaylist.specs.lockstep.scenario.ScenarioStep;

/** Reads bytes as choices, one each, so that any bytes make a scenario and a mutation is local. */
final class Choices implements IntUnaryOperator {
  static final int PER_SETUP = 14;
  static final int PER_STEP = 9;

  private final byte[] bytes;
  private int position;

  Choices(byte[] bytes) {
    this.bytes = bytes;
  }

  static Scenario scenario(byte[] bytes) {
    Choices choices = new Choices(bytes);
    Setup setup = Setup.choose(choices);
    List<ScenarioStep> steps = new ArrayList<>();
    while (choices.position < bytes.length) {
      steps.add(ScenarioStep.choose(choices, setup.keys()));
    }
    return new Scenario(setup, steps);
  }

  /** Returns the next choice, from 0 to under the bound. Past the end it is 0. */
  @Override
  public int applyAsInt(int bound) {
    return position < bytes.length ? Byte.toUnsignedInt(bytes[position++]) % bound : 0;
  }
}
