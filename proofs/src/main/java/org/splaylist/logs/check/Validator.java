package org.splaylist.logs.check;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.splaylist.logs.run.Event;
import org.splaylist.logs.run.Log;
import org.splaylist.logs.run.Runner;

/**
 * Runs a seed and judges its log. It lives in the instrumenting class loader, and so offers only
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

  /** Returns a report, unless the log is accepted. */
  @Override
  public Optional<String> apply(long seed) {
    Log log = Runner.run(seed, threads);
    List<Event> events = log.events();
    List<Event> finished = events.subList(0, log.atRest());
    Names names = new Names(log);
    return Stream.of(
            Guards.check(events)
                .or(() -> Rejection.in(models.apply(IndexLog.request(finished, names)))),
            LinkOrder.check(events),
            Joins.check(events, names),
            Rejection.in(models.apply(ListLog.request(events, names))),
            Optional.ofNullable(log.failure())
                .map(failure -> new Rejection(events.size() - 1, describe(failure))))
        .flatMap(Optional::stream)
        .min(Comparator.comparingInt(Rejection::position))
        .map(rejection -> report(log, names, rejection));
  }

  private static String describe(Throwable failure) {
    StackTraceElement[] stack = failure.getStackTrace();
    return "the run then failed with " + failure + (stack.length == 0 ? "" : " at " + stack[0]);
  }

  private static String report(Log log, Names names, Rejection rejection) {
    int last = rejection.position();
    StringBuilder report = new StringBuilder();
    report.append("step %s is rejected: %s\n".formatted(last, rejection.reason()));
    report.append(log.scenario()).append('\n');
    int thread = log.events().get(last).thread();
    int called = last;
    while (called > 0
        && !(log.events().get(called) instanceof Event.Call call && call.thread() == thread)) {
      called--;
    }
    for (int position = Math.min(called, Math.max(0, last - EVENTS_SHOWN));
        position <= last;
        position++) {
      Event event = log.events().get(position);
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
