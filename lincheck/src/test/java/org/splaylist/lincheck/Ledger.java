package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.lincheck.Claim.ABSENT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How {@link InstantSoak} uses 2,000 keys, and what holds of them at every instant.
 *
 * <ul>
 *   <li>Money moves between <i>accounts</i>. One that is empty is absent.
 *   <li>Each writer has a <i>token</i>, whose value counts its steps. A step puts a new key and
 *       removes the old one.
 *   <li>A <i>run</i> of 200 keys is inserted with one value, or removed, by one batch.
 *   <li>A <i>counter</i> only rises.
 * </ul>
 *
 * <p>The keys of all these alternate, so that every leaf is fought over.
 */
final class Ledger {
  static final int NUMBERS = 2000;

  /** Each of these has 200 keys, one in every ten. */
  private static final int LANES = 10;

  static final int LENGTH = NUMBERS / LANES;

  /** The first {@link #BATCHERS} write by batches, and the others one key at a time. */
  static final int WRITERS = 4;

  static final int BATCHERS = 2;

  /** There is so little that transfers often empty an account, and so remove it. */
  private static final int MONEY = 2 * LENGTH;

  private static final int ACCOUNTS = 0;
  private static final int TOKENS = 1;
  private static final int RUNS = TOKENS + WRITERS;
  private static final int COUNTERS = RUNS + 2 * BATCHERS;

  private Ledger() {}

  static int account(int index) {
    return index * LANES + ACCOUNTS;
  }

  /** Returns where a writer's token is when it has this value. It strides over a few leaves. */
  static int token(int writer, int steps) {
    return steps * 7 % LENGTH * LANES + TOKENS + writer;
  }

  /** Each batcher has two runs. */
  static int run(int run, int index) {
    return index * LANES + RUNS + run;
  }

  static int counter(int index) {
    return index * LANES + COUNTERS;
  }

  static Map<Integer, Integer> first() {
    Map<Integer, Integer> entries = new HashMap<>();
    for (int index = 0; index < LENGTH; index++) {
      entries.put(account(index), MONEY / LENGTH);
      entries.put(counter(index), 1);
    }
    for (int writer = 0; writer < WRITERS; writer++) {
      entries.put(token(writer, 1), 1);
    }
    return entries;
  }

  /** Throws unless these could be the values of one instant. */
  static void check(int[] values) {
    int money = 0;
    for (int index = 0; index < LENGTH; index++) {
      money += values[account(index)];
      assertTrue(values[counter(index)] != ABSENT, "a counter is missing");
      for (int run = 0; run < 2 * BATCHERS; run++) {
        assertEquals(values[run(run, 0)], values[run(run, index)], "the values of one run");
      }
    }
    assertEquals(MONEY, money, "the sum of the accounts");
    for (int writer = 0; writer < WRITERS; writer++) {
      checkToken(writer, values);
    }
  }

  /** A token that moves by two writes is in two places between them. */
  private static void checkToken(int writer, int[] values) {
    List<Integer> steps = new ArrayList<>();
    for (int key = TOKENS + writer; key < NUMBERS; key += LANES) {
      if (values[key] != ABSENT) {
        assertEquals(token(writer, values[key]), key, "the place of a token");
        steps.add(values[key]);
      }
    }
    boolean between =
        writer >= BATCHERS && steps.size() == 2 && Math.abs(steps.get(0) - steps.get(1)) == 1;
    assertTrue(steps.size() == 1 || between, () -> "token " + writer + " is at steps " + steps);
  }
}
