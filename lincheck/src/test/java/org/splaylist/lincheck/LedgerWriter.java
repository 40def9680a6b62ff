package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.lincheck.Claim.ABSENT;
import static org.splaylist.lincheck.Ledger.LENGTH;

import java.util.SplittableRandom;
import org.splaylist.ConcurrentSplayListMap;

/** One thread's writes to a {@link Ledger}. It alone writes its token and its runs. */
final class LedgerWriter implements Runnable {
  private static final int STEPS_PER_ROUND = 40;

  private final int id;
  private final ConcurrentSplayListMap<Object, Integer> map;
  private final Keys keys;
  private final SplittableRandom random;
  private final int[] runs = new int[2];
  private final int[] counters = new int[LENGTH];
  private int steps = 1;

  LedgerWriter(
      int id, ConcurrentSplayListMap<Object, Integer> map, Keys keys, SplittableRandom random) {
    this.id = id;
    this.map = map;
    this.keys = keys;
    this.random = random;
  }

  @Override
  public void run() {
    for (int left = STEPS_PER_ROUND; left > 0; left--) {
      int from = Ledger.token(id, steps);
      int to = Ledger.token(id, ++steps);
      if (id < Ledger.BATCHERS) {
        Plan step = new Plan().expect(from, steps - 1).expect(to, ABSENT);
        assertTrue(apply(step.write(to, steps).write(from, ABSENT)), "the token is where it was");
        transfer();
      } else {
        assertEquals(null, map.put(keys.of(to), steps), "the value ahead of the token");
        assertEquals(steps - 1, map.remove(keys.of(from)), "the value of the token");
        count();
      }
    }
    if (id < Ledger.BATCHERS) {
      toggleRun(random.nextInt(runs.length));
    }
  }

  /** The other batcher may get there first, and then the batch is refused. */
  private void transfer() {
    int first = random.nextInt(LENGTH);
    int from = Ledger.account(first);
    int to = Ledger.account((first + 1 + random.nextInt(LENGTH - 1)) % LENGTH);
    int has = valueOf(from);
    int gets = valueOf(to);
    int amount = random.nextInt(has + 1);
    Plan plan = new Plan().expect(from, has).expect(to, gets);
    apply(plan.write(from, has - amount).write(to, gets + amount));
  }

  /** Each of the two writers raises half of the counters. */
  private void count() {
    int index = 2 * random.nextInt(LENGTH / 2) + id % 2;
    int old = ++counters[index];
    assertEquals(old, map.put(keys.of(Ledger.counter(index)), old + 1), "the value of a counter");
  }

  private void toggleRun(int which) {
    int run = runs.length * id + which;
    int value = runs[which] == ABSENT ? steps : ABSENT;
    Plan plan = new Plan();
    for (int index = 0; index < LENGTH; index++) {
      plan.expect(Ledger.run(run, index), runs[which]).write(Ledger.run(run, index), value);
    }
    assertTrue(apply(plan), "the run is as its writer left it");
    assertEquals(value, valueOf(Ledger.run(run, random.nextInt(LENGTH))), "a value of the run");
    runs[which] = value;
  }

  private int valueOf(int number) {
    return map.getOrDefault(keys.of(number), ABSENT);
  }

  private boolean apply(Plan plan) {
    return map.apply(plan.batch(keys));
  }
}
