package org.splaylist.logs.run;

/** A call of the library. {@code operations.ml} says what each is in the model. */
sealed interface Request permits Operation, SnapshotRequest, BatchRequest {
  /** Returns what the log says of the call. */
  String words();

  /** Makes the call, and returns its answer as one word. */
  <K> String applyTo(Subject<K> subject);
}
