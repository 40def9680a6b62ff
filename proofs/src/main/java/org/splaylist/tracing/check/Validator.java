package org.splaylist.tracing.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.splaylist.tracing.run.Event;
import org.splaylist.tracing.run.Runner;
import org.splaylist.tracing.run.Trace;

/**
 * Runs a seed and judges its trace. It lives in the instrumenting class loader, and so offers only
 * the JDK's types to the outside.
 */
public final class Validator implements LongFunction<Optional<String>> {
  private static final int EVENTS_SHOWN = 40;

  private final UnaryOperator<String> models;
  private final Executor threads;

  /** {@code models} asks the extracted program. */
  public Validator(UnaryOperator<String> models, Executor threads) {
    this.models = models;
    this.threads = threads;
  }

  /** Returns a report, unless the trace is accepted. */
  @Override
  public Optional<String> apply(long seed) {
    Trace trace = Runner.run(seed, threads);
    List<Event> events = trace.events();
    List<Event> finished = events.subList(0, trace.atRest());
    Names names = new Names(trace);
    return Stream.of(
            Guards.check(events)
                .or(() -> Rejection.in(models.apply(IndexTrace.request(finished, names)))),
            LinkOrder.check(events),
            Joins.check(events, names),
            Rejection.in(models.apply(ListTrace.request(events, names))),
            Optional.ofNullable(trace.failure())
                .map(failure -> new Rejection(events.size() - 1, describe(failure))))
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(Rejection::position))
        .map(rejection -> report(trace, names, rejection));
  }

  private static String describe(Throwable failure) {
    StackTraceElement[] stack = failure.getStackTrace();
    return "the run then failed with " + failure + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  private static String report(Trace trace, Names names, Rejection rejection) {
    int last = rejection.position();
    StringBuilder report = new StringBuilder();
    report.append("step %s is rejected: %s\n".formatted(last, rejection.reason()));
    report.append(trace.scenario()).append('\n');
    int thread = trace.events().get(last).thread();
    int called = last;
    while (called > 0
        && !(trace.events().get(called) instanceof Event.Call call && call.thread() == thread)) {
      called--;
    }
    for (int position = Math.min(called, Math.max(0, last - EVENTS_SHOWN));
        position <= last;
        position++) {
      Event event = trace.events().get(position);
      if (position == called || position >= last - EVENTS_SHOWN) {
        report.append(
            "%s %6d  thread %d %s\n"
                .formatted(
                    position == last ? ">" : " ", position, event.thread(), names.describe(event)));
      }
    }
    return report.toString();
  }
}
