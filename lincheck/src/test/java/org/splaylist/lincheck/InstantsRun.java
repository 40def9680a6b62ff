package org.splaylist.lincheck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.lincheck.InstantOperations.REACH;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Line;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.specs.probe.Leftover;

/**
 * One seed's snapshots, batches and other linearizable calls on the hooked library. Any call may be
 * suspended at any access while others run, and those may be suspended in turn. In some runs a
 * {@link Fault} strikes calls too. Some order of the calls must explain every answer.
 */
public final class InstantsRun implements Runnable {
  private enum Fault {
    NONE,
    /** A call that throws must have had no effect. */
    NO_MEMORY,
    /** A call that throws may take effect later, since it leaves what a stalled thread would. */
    OVERFLOW
  }

  private static final int CALLS = 32;
  private static final int MAX_DEPTH = 2;
  private static final int MAX_OVERFLOWS = 2;
  private static final int ODDS_AT_UPDATE = 2;
  private static final int ODDS_AT_OTHER_ACCESS = 64;
  private static final int ALLOCATION_ODDS = 8;
  private static final int OVERFLOW_ODDS = 150;
  private static final int MAX_TURNS = 20_000;

  private static final List<Kind> KINDS =
      List.of(Kind.values()).stream().filter(kind -> !kind.isScan()).toList();

  private static final Executor OTHER_THREADS = Executors.newCachedThreadPool(Soak::daemon);

  private final SplittableRandom random;
  private final Victim victim;
  private final Fault fault;
  private final int focus;
  private final History history = new History();
  private final Subjects.Production subject;

  /** Every snapshot, since one that a fault left open would be closed by the cleaner's thread. */
  private final List<Reading> opened = new ArrayList<>();

  private final List<Integer> readable = new ArrayList<>();
  private final List<Integer> closing = new ArrayList<>();
  private int slotsUsed;
  private int calls;
  private int faults;

  /** Whether an overflow may have left a batch undecided. */
  private boolean hasStalled;

  /** Whether a fault may have kept a node or a version from being let go. */
  private boolean mayHaveLeaked;

  public InstantsRun(long seed) {
    random = new SplittableRandom(seed);
    victim = new Victim(random, List.of(2 * REACH + 1, 24));
    fault = victim.anyOf(List.of(Fault.values()));
    focus = random.nextInt(victim.numbers);
    subject =
        new Subjects.Production() {
          @Override
          Reading open() {
            Reading snapshot = super.open();
            opened.add(snapshot);
            return snapshot;
          }
        };
    subject.use(victim.map, victim.keys);
  }

  @Override
  public void run() {
    Subjects.Tree first = Subjects.Tree.of(victim.probe().entries(), victim.keys);
    try {
      while (calls < CALLS) {
        new Caller(anyCall(), null).run();
      }
      Call contents = Call.parse("contents");
      if (!mayHaveLeaked) {
        boolean unsettled = victim.validate().contains(Leftover.UNSETTLED_LEAF);
        assertFalse(unsettled && faults == 0, "a leaf is left undated, linked or claimed");
      }
      history.end(history.start(contents), contents.runOn(subject));
      assertTrue(history.isLinearizableFrom(first), "no order of the calls explains the answers");
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(fault + " on " + victim + ", from " + first + "\n" + history, e);
    } finally {
      opened.forEach(subject::close);
    }
    if (!mayHaveLeaked) {
      victim.settle();
      assertEquals(0, victim.probe().openSnapshots(), "open snapshots");
    }
  }

  private Call anyCall() {
    int near = focus + random.nextInt(-3, 4);
    int key = Math.max(REACH, Math.min(victim.numbers - 1, near));
    int choice = random.nextInt(12);
    if (choice == 0 && slotsUsed < InstantOperations.SLOTS) {
      return Call.parse("hold " + slotsUsed++);
    } else if (choice == 1 && !readable.isEmpty()) {
      return Call.parse("release " + victim.anyOf(readable));
    } else if (choice < 4 && !readable.isEmpty()) {
      String read = victim.anyOf(List.of("heldUp ", "heldDown ", "heldGets ", "heldSize "));
      return Call.parse(read + victim.anyOf(readable) + " " + key);
    }
    Kind kind = choice < 7 ? Kind.BATCH : choice == 7 ? Kind.SNAPSHOT : victim.anyOf(KINDS);
    int value = random.nextBoolean() ? Start.VALUE : Start.VALUE + calls;
    return Call.parse(kind.call(random.nextInt(), key, value));
  }

  /** One call, and the faults that strike it. */
  private final class Caller implements Hooks.Listener {
    private final Call call;
    private final String name;
    private final int depth;

    /** Whether this call or one that is suspended beneath it is a batch. */
    private final boolean inBatch;

    /** Whether a fault that has struck goes on to the end of the call. */
    private final boolean lasts = random.nextBoolean();

    private boolean struck;
    private int turns;

    Caller(Call call, @Nullable Caller suspended) {
      this.call = call;
      name = call.method().getName();
      depth = suspended == null ? 0 : suspended.depth + 1;
      inBatch =
          Kind.BATCH.operations().contains(call.method())
              || (suspended != null && suspended.inBatch);
    }

    void run() {
      calls++;
      History.Event event = history.start(call);
      if (name.equals("release")) {
        release(event);
        return;
      }
      try {
        Object answer = runHooked();
        history.end(event, answer);
        if (name.equals("hold")) {
          readable.add(slot());
        } else if (InstantOperations.CLOSED.equals(answer) && closing.contains(slot())) {
          history.erase(event); // Until a close has returned, each read may answer or throw.
        }
      } catch (OutOfMemoryError injected) {
        history.erase(event);
      } catch (StackOverflowError injected) {
        if (!call.writes()) {
          history.erase(event);
        }
        hasStalled |= inBatch;
      }
    }

    /** A close that throws is made again. */
    private void release(History.Event event) {
      closing.add(slot());
      try {
        runHooked();
      } catch (OutOfMemoryError | StackOverflowError injected) {
        call.runOn(subject);
      }
      closing.remove(slot());
      history.end(event, null);
    }

    private Integer slot() {
      return call.arguments().get(0);
    }

    private @Nullable Object runHooked() {
      Hooks.listen(this);
      try {
        return call.runOn(subject);
      } finally {
        Hooks.listen(null);
      }
    }

    @Override
    public void before(Site site, @Nullable Object[] operands) {
      int odds = site.form() == Site.Form.HANDLE ? ODDS_AT_UPDATE : ODDS_AT_OTHER_ACCESS;
      if (depth < MAX_DEPTH && calls < CALLS && victim.strikes(site, odds)) {
        Hooks.listen(null);
        if (inBatch || hasStalled) {
          // A batch knows its own thread, and takes a write on that for a re-entry.
          CompletableFuture.runAsync(this::runOthers, OTHER_THREADS).join();
        } else {
          runOthers();
        }
        turns = 0;
        Hooks.listen(this);
      }
    }

    private void runOthers() {
      if (call.writes() && !call.arguments().isEmpty() && random.nextInt(4) == 0) {
        // Almost any other call would date the written leaf, and so hide a lookup that does not.
        int key = call.arguments().get(0);
        new Caller(Call.parse("get " + key), this).run();
        new Caller(Call.parse("snapshotGets " + key), this).run();
        return;
      }
      if (name.startsWith("held") && random.nextInt(4) == 0) {
        new Caller(Call.parse("release " + slot()), this).run();
      }
      for (int left = 1 + random.nextInt(4); left > 0; left--) {
        new Caller(anyCall(), this).run();
      }
    }

    @Override
    public void allocation(Line line) {
      if (fault == Fault.NO_MEMORY && (struck ? lasts : victim.strikes(line, ALLOCATION_ODDS))) {
        Hooks.listen(null);
        strike(victim.probe().openSnapshots() > 0);
        Hooks.listen(this);
        throw new OutOfMemoryError("injected");
      }
    }

    @Override
    public void call(Hooks.Call site) {
      if (fault == Fault.OVERFLOW
          && (struck ? lasts : faults < MAX_OVERFLOWS && victim.strikes(site, OVERFLOW_ODDS))) {
        strike(true);
        throw new StackOverflowError("injected");
      }
    }

    private void strike(boolean mayLeak) {
      faults += struck ? 0 : 1;
      struck = true;
      mayHaveLeaked |= mayLeak;
    }

    @Override
    public void loop() {
      if (++turns > MAX_TURNS) {
        throw new AssertionError(call + " went round loops " + turns + " times");
      }
    }

    @Override
    public void after(@Nullable Object result) {}
  }
}
