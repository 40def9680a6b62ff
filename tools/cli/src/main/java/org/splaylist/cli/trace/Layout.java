package org.splaylist.cli.trace;

/** One way in which rows spell accesses. It is given every row in turn, the header too. */
interface Layout {
  void read(Row row) throws TraceException;

  /** Settles what only the whole trace can tell. */
  default void finish() throws TraceException {}
}
