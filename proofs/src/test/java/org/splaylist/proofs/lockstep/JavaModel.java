package org.splaylist.proofs.lockstep;

import java.util.Set;

/** One of the models in {@code specs}, as the lockstep drives it. */
interface JavaModel {
  Observation take(Step step);

  /** Returns the name of each event and each special case that its steps have reached. */
  Set<String> reached();
}
