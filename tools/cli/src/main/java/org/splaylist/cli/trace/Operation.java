package org.splaylist.cli.trace;

import java.util.List;

/** What one access of a trace does. */
public enum Operation {
  GET,
  PUT,
  REMOVE,
  FLOOR,
  CEILING,
  LOWER,
  HIGHER,
  /** Iterates over a number of entries, from the key's ceiling on. */
  SCAN,
  POLL_FIRST,
  POLL_LAST;

  static final List<Operation> ALL = List.of(values());

  /** Returns whether the operation leaves the map's entries as they are. */
  public boolean isRead() {
    return this != PUT && this != REMOVE && hasKey();
  }

  /** Returns whether it reads the entries near its key, which need not be in the map. */
  public boolean navigates() {
    return isRead() && this != GET;
  }

  public boolean hasKey() {
    return this != POLL_FIRST && this != POLL_LAST;
  }
}
