package org.splaylist.logs.run;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.Hooks;
import org.splaylist.logs.bytecode.Line;
import org.splaylist.logs.bytecode.Site;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.bytecode.Site.Form;
import org.splaylist.logs.run.SharedMemory.Sharing;

/** Makes each access to shared memory a scheduling point, and logs it. */
final class Recorder implements Hooks.Listener {
  private static final Line OUTSIDE = new Line("Request", "applyTo", 0);

  private final Scheduler scheduler;
  private final SharedMemory memory = new SharedMemory();
  private final IdentityHashMap<VarHandle, String> fieldsOfHandles = new IdentityHashMap<>();
  private final List<Event> log = new ArrayList<>();

  /** For each thread, the innermost call that it has under way. */
  private final @Nullable Frame[] frames = new Frame[Scenario.MAX_THREADS];

  /** The access under way, if it is to shared memory. */
  private @Nullable Site site;

  private @Nullable Object[] operands = {};
  private Point point = new Point(OUTSIDE, OUTSIDE, "");

  Recorder(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  List<Event> log() {
    return log;
  }

  void onCall(String request) {
    log.add(new Event.Call(scheduler.running(), request));
  }

  void onReturn(String answer) {
    frames[scheduler.running()] = null; // An exception may have left some.
    log.add(new Event.Return(scheduler.running(), answer));
  }

  /** Returns the innermost call that the running thread has under way. */
  @Nullable Frame frame() {
    return frames[scheduler.running()];
  }

  @Override
  public void before(Site at, @Nullable Object[] with) {
    // The model has a batch's attempt from its start, though only a claim lets others reach it.
    if (at.effect() == Effect.READ && at.member().equals("Decision.state")) {
      share(with[0]);
    }
    Sharing sharing =
        at.form() == Form.STATIC ? Sharing.MUTABLE : memory.sharingOf(with[targetOf(at)]);
    if (sharing == Sharing.CONSTANT && at.effect() != Effect.READ) {
      throw new IllegalStateException("a store to an array that must not change");
    } else if (sharing == Sharing.MUTABLE) {
      Frame frame = frame();
      Point from =
          new Point(at.line(), frame == null ? OUTSIDE : frame.caller(), fieldOf(at, with));
      scheduler.reach(from);
      site = at;
      point = from;
      operands = with;
    }
  }

  @Override
  public void after(@Nullable Object result) {
    Site at = site;
    if (at == null) {
      return;
    }
    site = null;
    boolean compares = at.effect() == Effect.COMPARE_AND_SET;
    boolean succeeded = !compares || Boolean.TRUE.equals(result);
    int place = at.form() == Form.STATIC ? -1 : targetOf(at);
    int last = operands.length - 1;
    if (succeeded && at.effect() != Effect.READ && last > place) {
      share(operands[last]);
    }
    log.add(
        new Event.Access(
            scheduler.running(),
            at.effect(),
            place < 0 ? at.member() : requireNonNull(operands[place]),
            point.member().isEmpty() ? "[" + operands[place + 1] + "]" : point.member(),
            compares ? operands[last - 1] : null,
            compares || at.effect() == Effect.WRITE ? operands[last] : result,
            succeeded,
            point,
            frame()));
  }

  @Override
  public void call(Hooks.Call made) {
    frames[scheduler.running()] = new Frame(made, frame());
  }

  @Override
  public void returned() {
    frames[scheduler.running()] = requireNonNull(frame()).outer();
  }

  @Override
  public void caught(Line line) {
    Frame frame = frame();
    while (frame != null && !frame.method().equals(line.method())) {
      frame = frame.outer();
    }
    frames[scheduler.running()] = frame;
  }

  @Override
  public void loop() {
    scheduler.countStep();
  }

  /** Logs the accesses to all that the object reaches, from now on. */
  void share(@Nullable Object object) {
    memory.share(
        object, (fresh, fields) -> log.add(new Event.Shared(scheduler.running(), fresh, fields)));
  }

  /** Returns which operand is the object or the array. */
  private static int targetOf(Site at) {
    return at.form() == Form.HANDLE ? 1 : 0;
  }

  private String fieldOf(Site at, @Nullable Object[] with) {
    if (at.form() != Form.STATIC && requireNonNull(with[targetOf(at)]).getClass().isArray()) {
      return "";
    } else if (at.form() != Form.HANDLE) {
      return at.member();
    }
    return fieldsOfHandles.computeIfAbsent(
        (VarHandle) requireNonNull(with[0]),
        handle ->
            handle.coordinateTypes().get(0).getSimpleName()
                + "."
                + handle.describeConstable().orElseThrow().constantName());
  }
}
