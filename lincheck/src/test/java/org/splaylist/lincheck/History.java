package org.splaylist.lincheck;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Calls and their answers, of which few overlap, and the search for an order to explain them. */
final class History {
  private static final int NEVER = Integer.MAX_VALUE;

  /** One call. Unless it returns, it may take effect at any later instant, or not at all. */
  static final class Event {
    private final Call call;
    private final int start;
    private int end = NEVER;
    private @Nullable Object answer;

    private Event(Call call, int start) {
      this.call = call;
      this.start = start;
    }

    @Override
    public String toString() {
      return start + (end == NEVER ? "..: " + call : ".." + end + ": " + call + " = " + answer);
    }
  }

  private final List<Event> events = new ArrayList<>();
  private int now;

  Event start(Call call) {
    Event event = new Event(call, now++);
    events.add(event);
    return event;
  }

  void end(Event event, @Nullable Object answer) {
    event.end = now++;
    event.answer = answer;
  }

  /** The call must have had no effect, and gave no answer. */
  void erase(Event event) {
    events.remove(event);
  }

  /** Returns whether a sequential map could give these answers, starting from this one. */
  boolean isLinearizableFrom(Subjects.Tree first) {
    return explains(first, events, new HashSet<>());
  }

  private static boolean explains(Subjects.Tree map, List<Event> left, Set<Object> hopeless) {
    int deadline = left.stream().mapToInt(event -> event.end).min().orElse(NEVER);
    if (deadline == NEVER) {
      return true;
    } else if (!hopeless.isEmpty() && hopeless.contains(List.of(left, map.state()))) {
      return false;
    }
    for (Event next : left) {
      if (next.start > deadline) {
        break;
      }
      Subjects.Tree later = map.copy();
      if (Objects.equals(next.call.runOn(later), next.answer) || next.end == NEVER) {
        List<Event> rest = new ArrayList<>(left);
        rest.remove(next);
        if (explains(later, rest, hopeless)) {
          return true;
        }
      }
    }
    hopeless.add(List.of(left, map.state()));
    return false;
  }

  @Override
  public String toString() {
    return String.join("\n", events.stream().map(Event::toString).toList());
  }
}
