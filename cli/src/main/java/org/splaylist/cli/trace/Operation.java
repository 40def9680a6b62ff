package org.splaylist.cli.trace;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one access of a trace does. */
public enum Operation {
  GET,
  PUT,
  REMOVE,
  FLOOR,
  CEILING;

  static final List<Operation> ALL = List.of(values());

  /** Returns whether the operation leaves the map's entries as they are. */
  public boolean isRead() {
    return this != PUT && this != REMOVE;
  }

  static @Nullable Operation named(String word) {
    for (Operation operation : ALL) {
      if (operation.name().equalsIgnoreCase(word)) {
        return operation;
      }
    }
    return null;
  }
}
