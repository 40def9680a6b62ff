package org.splaylist.logs.run;

import java.util.List;
import java.util.Locale;
import org.splaylist.internal.map.Bound;
import org.splaylist.internal.map.Relation;
import org.splaylist.internal.map.Snapshot;
import org.splaylist.logs.run.Operation.Kind;

/** A call that opens, queries or closes a snapshot. */
sealed interface SnapshotRequest extends Request {
  /** See {@link Subject#open}. */
  record Open(boolean hasty) implements SnapshotRequest {
    @Override
    public String words() {
      return "open";
    }

    @Override
    public <K> String applyTo(Subject<K> subject) {
      return Long.toString(subject.open(hasty));
    }
  }

  record Close(long time) implements SnapshotRequest {
    @Override
    public String words() {
      return "close " + time;
    }

    @Override
    public <K> String applyTo(Subject<K> subject) {
      subject.close(time);
      return "released";
    }
  }

  record Ask(long time, Kind kind, int key) implements SnapshotRequest {
    static final List<Kind> KINDS =
        List.of(
            Kind.GET,
            Kind.LOWER_ENTRY,
            Kind.FLOOR_ENTRY,
            Kind.CEILING_ENTRY,
            Kind.HIGHER_ENTRY,
            Kind.FIRST_ENTRY,
            Kind.LAST_ENTRY);

    @Override
    public String words() {
      return "ask " + time + " " + kind.name().toLowerCase(Locale.ROOT) + " " + key;
    }

    @Override
    public <K> String applyTo(Subject<K> subject) {
      Snapshot<K, Integer> snapshot = subject.snapshot(time);
      K at = subject.keys.key(key);
      try {
        return kind == Kind.GET
            ? String.valueOf(snapshot.get(at))
            : Operation.entry(snapshot.nearEntry(bound(at)), subject.keys);
      } catch (IllegalStateException e) {
        if (!String.valueOf(e.getMessage()).contains("closed")) {
          throw e;
        }
        return "closed";
      }
    }

    private Bound bound(Object at) {
      return switch (kind) {
        case LOWER_ENTRY -> new Bound(at, Relation.LOWER);
        case FLOOR_ENTRY -> new Bound(at, Relation.FLOOR);
        case CEILING_ENTRY -> new Bound(at, Relation.CEILING);
        case HIGHER_ENTRY -> new Bound(at, Relation.HIGHER);
        case FIRST_ENTRY -> Bound.NO_LOWER;
        default -> Bound.NO_UPPER;
      };
    }
  }
}
