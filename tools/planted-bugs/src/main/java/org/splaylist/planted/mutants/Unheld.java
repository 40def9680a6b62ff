package org.splaylist.planted.mutants;

import java.util.ArrayList;
import java.util.List;

/** The locks that a mutant's thread believes it holds, and does not. Only mutants call this. */
public final class Unheld {
  private static final ThreadLocal<List<Object>> NODES = ThreadLocal.withInitial(ArrayList::new);

  private Unheld() {}

  public static void note(Object node) {
    NODES.get().add(node);
  }

  /** Returns whether the node's lock was such a one. */
  public static boolean forget(Object node) {
    return NODES.get().remove(node);
  }
}
