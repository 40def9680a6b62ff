package org.splaylist.internal.map;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.Handles;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Decision;
import org.splaylist.internal.list.Leaf;
import org.splaylist.internal.list.Progress;

/**
 * One attempt to apply a batch: the steps that its caller takes, and that any thread which it holds
 * up takes for it. {@code proofs-notes/snapshots.md} explains batches.
 *
 * <p>Leaves are claimed from the greatest key down. So a batch is only ever held up by one that has
 * got further down, and helping cannot go round in a circle.
 */
final class Attempt<K, V> extends Decision<K, V> {
  /** After so many attempts that other threads have aborted, the caller gives up. */
  private static final int MAX_ATTEMPTS = 16;

  /**
   * How often a thread may be inside one attempt at once. A search that a merge holds up comes back
   * in, but only a race makes it do so twice. More than this is the user's code, recursing.
   */
  private static final int MAX_DEPTH = 8;

  private static final int PAUSES_BEFORE_HELP = 4;

  private static final VarHandle HELPERS =
      Handles.of(MethodHandles.lookup(), "helpers", Helper.class);

  /** A thread that has helped. */
  private static final class Helper {
    final Thread thread = Thread.currentThread();
    final @Nullable Helper earlier;

    /** How many of its calls are inside this attempt now. No other thread touches it. */
    int depth;

    Helper(@Nullable Helper earlier) {
      this.earlier = earlier;
    }
  }

  private final SplayList<K, V> list;
  private final Change<K, V>[] changes;
  private final Thread caller = Thread.currentThread();
  private volatile @Nullable Helper helpers;

  /** What the user's code threw on a helper's thread, if it did. */
  private volatile @Nullable Throwable thrown;

  private Attempt(SplayList<K, V> list, Change<K, V>[] changes) {
    super(list, changes.length);
    this.list = list;
    this.changes = changes;
  }

  /** Applies the changes, whose array it takes over. Returns false if an expectation failed. */
  static <K, V> boolean apply(SplayList<K, V> list, Change<K, V>[] unsorted) {
    Change<K, V>[] changes = Change.byKey(list.order, unsorted);
    for (int attempts = 1; changes.length > 0; attempts++) {
      Attempt<K, V> attempt = new Attempt<>(list, changes);
      Progress<K, V> last = attempt.run();
      if (last != Progress.ABORTED) {
        return last.isCommitted();
      } else if (attempts == MAX_ATTEMPTS) {
        throw new IllegalStateException(
            "the batch was not applied: the comparator or equals keeps writing beside the batch's"
                + " keys, or keeps throwing on other threads",
            attempt.thrown);
      }
    }
    return true;
  }

  /** Takes the last steps of an attempt that claims nothing: see {@link Linking}. */
  static <K, V> void link(SplayList<K, V> list, Change<K, V>[] changes) {
    Attempt<K, V> idle = new Attempt<>(list, changes);
    idle.abort();
    idle.date();
  }

  private Progress<K, V> run() {
    try {
      for (Progress<K, V> seen = state(); seen.isUndecided(); seen = state()) {
        claimNext(seen);
      }
    } catch (Throwable failure) {
      if (abort() == Progress.ABORTED) { // Helpers may have got through where this thread did not.
        throw failure;
      }
    }
    Progress<K, V> last = state();
    if (last.isCommitted()) {
      date();
      Tidying.afterCommit(list, last);
    }
    return last;
  }

  @Override
  public void help(Claim<K, V> claim, boolean forWrite) {
    Progress<K, V> seen = state();
    if (!seen.isUndecided() || movesOnByItself(seen)) {
      return;
    }
    Helper self = enrol();
    int depth = self.depth;
    // No step of a batch is a write, so a write inside one comes from the user's code.
    if (forWrite ? depth > 0 || self.thread == caller : depth >= MAX_DEPTH) {
      abort();
      return;
    }
    try {
      self.depth = depth + 1;
      // A search may not get to the claim: it would first have to merge a node into it.
      if (seen == claim.before) {
        evaluate(claim);
      } else {
        claimNext(seen);
      }
    } catch (Throwable failure) {
      thrown = failure;
      abort();
    } finally {
      self.depth = depth;
    }
  }

  /**
   * Pauses for about as long as a few steps take, and returns whether another thread took one.
   * Steps come one after another, so a second thread that takes the same ones only slows the first.
   */
  private boolean movesOnByItself(Progress<K, V> seen) {
    int spins = PAUSES_BEFORE_HELP * list.limits().spins();
    for (int left = spins; left > 0; left--) {
      Thread.onSpinWait();
    }
    return spins > 0 && state() != seen;
  }

  private Helper enrol() {
    while (true) {
      Helper latest = helpers;
      for (Helper helper = latest; helper != null; helper = helper.earlier) {
        if (helper.thread == Thread.currentThread()) {
          return helper;
        }
      }
      Helper self = new Helper(latest);
      if (HELPERS.compareAndSet(this, latest, self)) {
        return self;
      }
    }
  }

  /** Tries to claim and evaluate the leaf of the greatest remaining key. */
  private void claimNext(Progress<K, V> seen) {
    Place<K, V> at = new Place<>();
    Lookup.findByComparator(list, changes[seen.remaining - 1].key(), at);
    // While the node keeps its next one it keeps its range, so a lost race needs no new search.
    for (Leaf<K, V> leaf = at.leaf;
        !leaf.isFrozen() && leaf.next() == at.leaf.next() && state() == seen;
        leaf = list.leafOf(at.node)) {
      if (leaf instanceof Claim<K, V> other && other.batch == this) {
        evaluateIfNext(other, seen);
        return;
      } else if (leaf instanceof Claim<K, V> other && other.batch.state().isUndecided()) {
        other.batch.help(other, false);
        return;
      }
      Claim<K, V> claim = tryClaim(at.node, leaf, seen);
      if (claim != null) {
        evaluate(claim);
        return;
      }
    }
  }

  private void evaluateIfNext(Claim<K, V> claim, Progress<K, V> seen) {
    if (claim.before != seen) {
      throw Evaluation.inconsistent();
    }
    evaluate(claim);
  }

  private void evaluate(Claim<K, V> claim) {
    try {
      Progress<K, V> outcome = Evaluation.of(list, claim, changes);
      if (outcome != null) {
        advance(claim, outcome);
      } else if (tryFail(claim.before, Progress.REFUSED)) {
        Tidying.afterFailure(list, claim.before);
      }
    } catch (Throwable failure) {
      abort(); // So that the claim is released below.
      throw failure;
    } finally {
      if (state().isFailed()) {
        Tidying.release(list, claim); // No state of the batch may lead to it.
      }
    }
  }

  /** Ends the batch with no effect, unless it is decided. Returns its last state. */
  private Progress<K, V> abort() {
    Progress<K, V> seen = state();
    for (; seen.isUndecided(); seen = state()) {
      if (tryFail(seen, Progress.ABORTED)) {
        Tidying.afterFailure(list, seen);
      }
    }
    return seen;
  }
}
