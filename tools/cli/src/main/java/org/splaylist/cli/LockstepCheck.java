package org.splaylist.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.cli.trace.Operation;
import org.splaylist.cli.trace.Trace;
import org.splaylist.specs.invariants.Violation;
import org.splaylist.specs.lockstep.Lockstep;
import org.splaylist.specs.lockstep.Op;
import org.splaylist.specs.probe.Config;
import org.splaylist.specs.probe.Flips;

/** Replays a trace once, beside a {@code TreeMap}. The coin is seeded, so a violation repeats. */
class LockstepCheck {
  /** A map of at most this many entries is checked in full after every step. */
  static final int SMALL = 64;

  /** Beyond this many, a long trace on a small map would take hours. */
  static final int MAX_EAGER_CHECKS = 100_000;

  private static final long SEED = 1;
  private static final double SAMPLED = 0.01;
  private static final int PROGRESS_INTERVAL = 1 << 14;

  /** The steps and full checks that passed, and what then did not. */
  record Result(long steps, long invariantChecks, @Nullable Broken violation) {}

  record Broken(String invariant, String where, String message) {}

  <K> Lockstep<K> newLockstep(@Nullable Comparator<K> order) {
    return new Lockstep<>(Config.<K>defaults().withComparator(order), Flips.seeded(SEED, SAMPLED));
  }

  final <K extends Comparable<K>> Result run(Plan<K> plan, Progress progress) {
    Lockstep<K> lockstep = newLockstep(plan.order().<K>comparator());
    Trace<K> trace = plan.trace();
    List<K> loaded = plan.loaded();
    int total = loaded.size() + trace.size();
    int steps = 0;
    int checks = 0;
    int nextCheck = 0;
    int step = 0;
    try {
      for (; step < total; step++) {
        Op<K> op = operation(plan, step);
        int scanCount = scanCount(plan, step);
        if (scanCount > 0) {
          lockstep.scan(op.key(), scanCount);
        } else {
          lockstep.apply(op);
        }
        steps++;
        int size = lockstep.entries().size();
        if ((size <= SMALL && checks < MAX_EAGER_CHECKS) || steps >= nextCheck || steps == total) {
          lockstep.check();
          checks++;
          nextCheck = steps + Math.max(size, SMALL); // So checks take a fixed share of the time.
        }
        if (step % PROGRESS_INTERVAL == 0) {
          progress.show("Checking answers and invariants", step, total);
        }
      }
      return new Result(steps, checks, null);
    } catch (Violation | RuntimeException thrown) {
      Violation violation = asViolation(thrown);
      String where =
          (step < loaded.size() ? "load " + (step + 1) : "access " + (step - loaded.size() + 1))
              + ", "
              + describe(plan, step);
      String message = String.valueOf(violation.getMessage());
      return new Result(steps, checks, new Broken(violation.invariant(), where, message));
    }
  }

  /** An exception out of the map is the map's fault. Any other is the checker's, and goes on up. */
  private static Violation asViolation(Throwable thrown) {
    if (thrown instanceof Violation violation) {
      return violation;
    }
    List<StackTraceElement> frames = Arrays.asList(thrown.getStackTrace());
    String map = ConcurrentSplayListMap.class.getName();
    if (frames.stream().noneMatch(frame -> frame.getClassName().equals(map))) {
      throw new IllegalStateException("the lockstep checker failed", thrown);
    }
    return new Violation("NO_EXCEPTION", "the map threw " + thrown + " at " + frames.get(0));
  }

  /** Each put has a value of its own, so that a stale value shows. */
  private static <K extends Comparable<K>> Op<K> operation(Plan<K> plan, int step) {
    Trace<K> trace = plan.trace();
    List<K> loaded = plan.loaded();
    int access = step - loaded.size();
    return access < 0
        ? new Op<>(Op.Kind.PUT, loaded.get(step), step)
        : new Op<>(kind(trace.operation(access)), trace.key(access), step);
  }

  private static int scanCount(Plan<?> plan, int step) {
    int access = step - plan.loaded().size();
    return access < 0 ? 0 : plan.trace().scanCount(access);
  }

  private static <K extends Comparable<K>> String describe(Plan<K> plan, int step) {
    Op<K> op = operation(plan, step);
    int scanCount = scanCount(plan, step);
    return scanCount > 0 ? "scan(" + op.key() + ", " + scanCount + ")" : op.toString();
  }

  private static Op.Kind kind(Operation operation) {
    return switch (operation) {
      case GET -> Op.Kind.GET;
      case PUT -> Op.Kind.PUT;
      case REMOVE -> Op.Kind.REMOVE;
      case FLOOR -> Op.Kind.FLOOR_KEY;
      case CEILING, SCAN -> Op.Kind.CEILING_KEY;
      case LOWER -> Op.Kind.LOWER_KEY;
      case HIGHER -> Op.Kind.HIGHER_KEY;
      case POLL_FIRST -> Op.Kind.POLL_FIRST;
      case POLL_LAST -> Op.Kind.POLL_LAST;
    };
  }
}
