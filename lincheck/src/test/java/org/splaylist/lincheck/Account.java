package org.splaylist.lincheck;

import static org.splaylist.lincheck.Claim.ABSENT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.lincheck.Claim.Times;
import org.splaylist.specs.probe.Probe;

/**
 * One thread's claims, key by key. A <i>sweep</i> is a call that goes through a range, such as a
 * scan or {@code clear}. It is not atomic, but it acts on each key at some instant. So each key
 * must have a history of its own that bears out every thread's account.
 */
final class Account {
  /** Whether {@code replaceAll} lost a race, and so asked its function about a key again. */
  boolean retried;

  private final List<List<Claim>> claims = new ArrayList<>();
  private final List<Count> counts = new ArrayList<>();
  private int lastAsked = -1;

  private record Count(int low, int high, int size) {}

  /** Every key's number is below {@code numbers}. */
  Account(int numbers) {
    for (int key = 0; key < numbers; key++) {
      claims.add(new ArrayList<>());
    }
  }

  int greatestKey() {
    return claims.size() - 1;
  }

  /** Appends what the same thread did next. */
  void addAll(Account later) {
    for (int key = 0; key < claims.size(); key++) {
      claims.get(key).addAll(later.claims.get(key));
    }
  }

  void saw(int key, @Nullable Integer value) {
    int found = value == null ? ABSENT : value;
    claims.get(key).add(new Claim("saw " + found, Times.ONCE, now -> now == found, now -> now));
  }

  void sawPresent(int key) {
    claims.get(key).add(new Claim("saw it", Times.ONCE, now -> now != ABSENT, now -> now));
  }

  void changed(int key, @Nullable Integer old, @Nullable Integer value) {
    int found = old == null ? ABSENT : old;
    int left = value == null ? ABSENT : value;
    claims
        .get(key)
        .add(new Claim(found + " to " + left, Times.ONCE, now -> now == found, now -> left));
  }

  /** Claims the task's effect on some keys, whose values the call did not return. */
  void applied(Task task, int low, int high, Times times) {
    Claim claim = new Claim(task + " " + times, times, now -> true, task::effect);
    claims.subList(low, high + 1).forEach(ofKey -> ofKey.add(claim));
  }

  void appliedBatch(Task batch, Times times) {
    for (int key = batch.low(); key <= batch.high(); key++) {
      applied(batch.partAt(key), key, key, times);
    }
  }

  void counted(int low, int high, int size) {
    counts.add(new Count(low, high, size));
  }

  void asked(Object key) {
    retried |= Keys.number(key) == lastAsked;
    lastAsked = Keys.number(key);
  }

  /** Starts a walk from one key to another, both included. */
  Walk walk(int from, int to, boolean down) {
    return new Walk(from, to, down ? -1 : 1);
  }

  /** A way through a range, in strict order. It claims that each key it passes over was absent. */
  final class Walk {
    private final int end;
    private final int step;
    private int next;

    private Walk(int from, int to, int step) {
      this.next = from;
      this.end = to;
      this.step = step;
    }

    /** Returns the key's number. */
    int reach(Object key) {
      int number = Keys.number(key);
      if ((number - next) * step < 0 || (end - number) * step < 0) {
        throw new AssertionError("met " + number + ", where " + next + " to " + end + " were left");
      }
      passTo(number);
      next += step;
      return number;
    }

    int meet(Map.Entry<Object, Integer> entry) {
      int number = reach(entry.getKey());
      saw(number, entry.getValue());
      return number;
    }

    void finish() {
      passTo(end + step);
    }

    private void passTo(int number) {
      for (; next != number; next += step) {
        saw(next, null);
      }
    }
  }

  /** Returns each key's value, as the leaves have it. No batch may be half way through. */
  static int[] values(Probe<Object, Integer> probe, int numbers) {
    int[] values = new int[numbers];
    probe.entries().forEach(entry -> values[Keys.number(entry.getKey())] = entry.getValue());
    return values;
  }

  /** Throws unless the threads' accounts explain how the values changed. */
  static void check(int[] before, List<Account> threads, int[] after) {
    for (int key = 0; key < before.length; key++) {
      List<List<Claim>> claimed = claimsOn(key, threads);
      if (claimed.isEmpty()
          ? before[key] != after[key]
          : !Claim.explain(before[key], claimed, after[key])) {
        throw new AssertionError(
            "key %d went from %d to %d (0 is absent), which these calls do not explain: %s"
                .formatted(key, before[key], after[key], claimed));
      }
    }
    threads.forEach(thread -> thread.counts.forEach(count -> check(count, before, threads)));
  }

  /** A size counts each key that was there throughout, and none that never was. */
  private static void check(Count count, int[] before, List<Account> threads) {
    IntPredicate stayed = key -> before[key] != ABSENT && !anyClaim(key, threads, Claim::mayRemove);
    IntPredicate came = key -> before[key] != ABSENT || anyClaim(key, threads, Claim::mayInsert);
    long least = IntStream.rangeClosed(count.low, count.high).filter(stayed).count();
    long most = IntStream.rangeClosed(count.low, count.high).filter(came).count();
    if (count.size < least || count.size > most) {
      throw new AssertionError(count + " should be from " + least + " to " + most);
    }
  }

  private static boolean anyClaim(int key, List<Account> threads, Predicate<Claim> test) {
    return claimsOn(key, threads).stream().flatMap(List::stream).anyMatch(test);
  }

  private static List<List<Claim>> claimsOn(int key, List<Account> threads) {
    List<List<Claim>> claimed = new ArrayList<>();
    for (Account thread : threads) {
      if (!thread.claims.get(key).isEmpty()) {
        claimed.add(thread.claims.get(key));
      }
    }
    return claimed;
  }
}
