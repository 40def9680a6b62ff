package org.splaylist.jcstress;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.function.Predicate;
import org.splaylist.Probe;
import org.splaylist.lincheck.Start;
import org.splaylist.lincheck.Step;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.probe.ScriptedCoin;

/** A map in a starting shape, on which every access runs a pass, and the verdict on it after. */
final class Race {
  /** Matches the verdict on a sound map. Any outcome that a test does not list is forbidden. */
  static final String SOUND = "steps .*";

  private static final ScriptedCoin ALWAYS = ScriptedCoin.always();
  private static final ScriptedCoin NEVER = ScriptedCoin.never();

  final Probe<Integer, Integer> probe;
  final NavigableMap<Integer, Integer> map;

  private final Start start;

  private Race(Start start) {
    this.start = start;
    this.probe = start.build(ALWAYS);
    this.map = probe.map();
  }

  static Race sampled(Start start) {
    return new Race(start);
  }

  /** Returns a map with these keys that never runs a pass. */
  static NavigableMap<Integer, Integer> unsampled(int... keys) {
    NavigableMap<Integer, Integer> map = Start.EMPTY.build(NEVER).map();
    for (int key : keys) {
      map.put(key, Start.VALUE);
    }
    return map;
  }

  /** As the other verdict, after a race that removed these keys and may have asked for any. */
  String verdict(int... removed) {
    return verdict(key -> true, key -> Arrays.stream(removed).anyMatch(gone -> gone == key));
  }

  /** Returns the steps that the race took, or else the invariant that it broke. */
  String verdict(Predicate<Integer> asked, Predicate<Integer> removed) {
    try {
      return "steps " + Step.between(start.shape(), probe.validate(), asked, removed);
    } catch (Violation violation) {
      return "broke " + violation.invariant();
    }
  }
}
