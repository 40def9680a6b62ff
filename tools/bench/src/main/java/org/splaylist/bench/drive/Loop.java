package org.splaylist.bench.drive;

import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;

/**
 * Goes round a script. An isolated copy of this class has at most two subclasses, so the call of
 * {@link #step} is inlined.
 */
abstract class Loop implements Worker {
  private final Object[] accesses;
  private int place;
  private long found;

  Loop(Script script, int place) {
    this.accesses = script.accesses;
    this.place = place;
  }

  /** Runs the operation at {@code place}, and returns how many entries it met. */
  abstract int step(Object key, int place);

  /** Returns how many operations a step that met so many entries stands for. */
  int operations(int met) {
    return 1;
  }

  @Override
  public final int run(int count) {
    Object[] keys = accesses;
    int next = place;
    int metInAll = 0;
    int done = 0;
    while (done < count) {
      int met = step(keys[next], next);
      metInAll += met;
      done += operations(met);
      next = next + 1 == keys.length ? 0 : next + 1;
    }
    place = next;
    found += metInAll;
    return done;
  }

  @Override
  public final long found() {
    return found;
  }
}
