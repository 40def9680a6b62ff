package org.splaylist.lincheck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.splaylist.lincheck.Task.Action;

/** A race of one sweep, from four below the layout's focus to two above it, against a rival. */
public record SweepScenario(Layout layout, Keys keys, Action sweep, Rival rival) {
  /** What the other threads do. Keys are counted from the focus, and a slash parts two threads. */
  enum Rival {
    /** The range loses keys on both sides of the focus, and gains a key just past its end. */
    THIN("REMOVE -2; REMOVE 1; PUT 3"),
    FILL("PUT -5; PUT -1; PUT 3"),
    READD("REMOVE 0; PUT 0"),
    UPDATE("MERGE -2; MERGE 0; MERGE 4"),
    REFILL("REMOVE -4; REMOVE -3 / PUT -1"),
    /** One batch removes the focus and the loaded key before it, and fills the gaps after each. */
    BATCH("BATCH -2"),
    /** The same sweep runs twice at once. */
    TWIN("");

    private final String threads;

    Rival(String threads) {
      this.threads = threads;
    }
  }

  private static final List<Layout> LAYOUTS = List.of(Layout.values());
  private static final List<Keys> KEYS = List.of(Keys.values());
  private static final List<Rival> RIVALS = List.of(Rival.values());

  /** Returns every scenario, in an order that the seed picks. */
  static List<SweepScenario> all(long seed) {
    List<SweepScenario> all = new ArrayList<>();
    for (Action sweep : Action.sweeps()) {
      for (Layout layout : LAYOUTS) {
        for (Keys keys : KEYS) {
          RIVALS.forEach(rival -> all.add(new SweepScenario(layout, keys, sweep, rival)));
        }
      }
    }
    Collections.shuffle(all, new Random(seed));
    return all;
  }

  /** Returns scenarios in which each sweep has every rival, every layout and every kind of key. */
  static List<SweepScenario> slice(long seed) {
    List<SweepScenario> slice = new ArrayList<>();
    int turn = Math.floorMod(seed, LAYOUTS.size() * KEYS.size());
    for (Action sweep : Action.sweeps()) {
      for (Rival rival : RIVALS) {
        Layout layout = LAYOUTS.get(turn % LAYOUTS.size());
        slice.add(new SweepScenario(layout, KEYS.get(turn % KEYS.size()), sweep, rival));
        turn++;
      }
      turn++;
    }
    // A range's clear removes many entries by one write, so it also runs where a leaf has many.
    for (Layout layout : List.of(Layout.ONE_REAL_LEAF, Layout.TWO_REAL_LEAVES)) {
      slice.add(
          new SweepScenario(layout, KEYS.get(turn++ % KEYS.size()), Action.CLEAR, Rival.THIN));
    }
    return slice.stream().distinct().toList();
  }

  /** Returns each thread's tasks. No two tasks store or add the same value. */
  List<List<Task>> threads() {
    List<List<Task>> threads = new ArrayList<>(List.of(List.of(sweepAdding(100))));
    if (rival == Rival.TWIN) {
      threads.add(List.of(sweepAdding(1000)));
      return threads;
    }
    int value = 10;
    for (String thread : rival.threads.split(" / ", -1)) {
      List<Task> tasks = new ArrayList<>();
      for (String call : thread.split("; ", -1)) {
        String[] words = call.split(" ", -1);
        int key = layout.focus + Integer.parseInt(words[1]);
        Action action = Action.valueOf(words[0]);
        tasks.add(new Task(action, key, action == Action.BATCH ? key + 3 : key, value++));
      }
      threads.add(tasks);
    }
    return threads;
  }

  private Task sweepAdding(int value) {
    return new Task(sweep, layout.focus - 4, layout.focus + 2, value);
  }

  /** Spells the race out, as in {@code one_real_leaf/text/clear/thin}. */
  @Override
  public String toString() {
    return (layout + "/" + keys + "/" + sweep + "/" + rival).toLowerCase(Locale.ROOT);
  }
}
