package org.splaylist.logs.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.logs.run.Event;

/**
 * Cuts a log into locked visits, and writes down the index that each leaves, for {@code
 * index_driver.ml}.
 *
 * <p>A thread's visit takes some locks and then frees some. It is placed at its first unlock, where
 * it holds them all. Since {@link Guards} keeps each write under its locks, writes to one field
 * keep their order.
 */
final class IndexLog {
  private static final class Visit {
    /** Those that the thread brought along, and then those that it took. */
    final List<Object> locks;

    /** Those that it has not freed. */
    final List<Object> held;

    final List<Event> writes = new ArrayList<>();
    boolean freeing;

    Visit(List<Object> brought) {
      this.locks = new ArrayList<>(brought);
      this.held = new ArrayList<>(brought);
    }
  }

  /** A visit, or else the sharing of a tower or a retirement, at its place in the log. */
  private record Step(int position, Event event, @Nullable Visit visit) {}

  private final Names names;
  private final List<Step> steps = new ArrayList<>();
  private final Map<Integer, Visit> visits = new HashMap<>();
  private final Towers towers = new Towers();
  private final StringBuilder request = new StringBuilder("index");

  /** How many more nodes the picture under way may have, so that a cycle ends it. */
  private long unseen;

  private IndexLog(Names names) {
    this.names = names;
  }

  /** The events must pass {@link Guards}, and end with no operation under way. */
  static String request(List<Event> events, Names names) {
    IndexLog log = new IndexLog(names);
    for (int position = 0; position < events.size(); position++) {
      log.sort(position, events.get(position));
    }
    log.write();
    return log.request.toString();
  }

  private void sort(int position, Event event) {
    if (event instanceof Event.Shared shared && shared.object() instanceof Tower) {
      steps.add(new Step(position, event, null));
    } else if (event instanceof Event.Access access && access.stores()) {
      sortWrite(position, access);
    }
  }

  private void sortWrite(int position, Event.Access write) {
    int thread = write.thread();
    Visit visit = visits.computeIfAbsent(thread, first -> new Visit(List.of()));
    if (write.member().equals(Towers.HINTS) && write.value() == null) {
      visits.remove(thread);
      steps.add(new Step(position, write, null));
    } else if (!write.member().equals(Towers.LOCKED)) {
      if (Towers.FIELDS.contains(write.member())) {
        visit.writes.add(write);
      }
    } else if (Boolean.TRUE.equals(write.value())) {
      if (visit.freeing) {
        visit = new Visit(visit.held);
        visits.put(thread, visit);
      }
      visit.locks.add(write.target());
      visit.held.add(write.target());
    } else if (visit.held.remove(write.target()) && !visit.freeing) {
      visit.freeing = true;
      steps.add(new Step(position, write, visit));
    }
  }

  private void write() {
    Object index = null;
    for (Step step : steps) {
      if (step.event instanceof Event.Shared shared) {
        towers.apply(shared);
        if (shared.object() instanceof Index) {
          index = shared.object();
          begin(step).append("new");
        }
      } else if (step.visit == null) {
        begin(step).append("retire");
      } else if (index != null) {
        step.visit.writes.forEach(towers::apply);
        begin(step).append("visit ").append(word(step.visit.locks));
        request.append(' ').append(word(step.visit.held)).append(' ');
        picture(index);
      }
    }
  }

  private StringBuilder begin(Step step) {
    return request.append(" ; " + step.position + " " + step.event.thread() + " ");
  }

  private String word(List<Object> locks) {
    return locks.isEmpty() ? "-" : String.join(",", locks.stream().map(names::tower).toList());
  }

  /**
   * Such as {@code m=5,M=4(()2:1:4())}: each node is its down link, name:depth:potential, right.
   */
  private void picture(Object index) {
    request.append("m=").append(towers.number(index, Towers.PEAK_HITS));
    request.append(",M=").append(towers.number(index, Towers.POTENTIAL));
    unseen = towers.indexed();
    picture(index, towers.link(index, Towers.RIGHT));
    request.append(unseen == 0 ? "" : "?the-links-miss-or-repeat-a-node");
  }

  @SuppressWarnings("ReferenceEquality")
  private void picture(Object owner, @Nullable Object member) {
    request.append('(');
    if (member != null && unseen-- > 0) {
      picture(owner, towers.link(member, Towers.DOWN));
      request.append(names.node(member)).append(':').append(towers.number(member, Towers.DEPTH));
      request.append(':').append(towers.number(member, Towers.POTENTIAL));
      request.append(towers.link(member, Towers.OWNER) == owner ? "" : "?wrong-owner");
      picture(member, towers.link(member, Towers.RIGHT));
    }
    request.append(')');
  }
}
