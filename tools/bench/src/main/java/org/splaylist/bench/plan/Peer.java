package org.splaylist.bench.plan;

/** A map that is measured. */
public enum Peer {
  SPLAY("splay-list", true),
  SPLAY_NO_TABLE("splay-list, table off", true),
  SPLAY_NEVER_SAMPLED("splay-list, never sampled", false),
  /** Another build of the library, at its default settings. */
  BASELINE("splay-list, baseline", true),
  JDK("ConcurrentSkipListMap", false),
  SNAPTREE("SnapTree", false),
  TREE_MAP("TreeMap", false),
  HASH_MAP("ConcurrentHashMap", false),
  CBTREE_FAIR("CBTree, fair", true),
  CBTREE_UNFAIR("CBTree, unfair", true);

  private final String label;
  private final boolean learns;

  Peer(String label, boolean learns) {
    this.label = label;
    this.learns = learns;
  }

  /** Returns whether reads change the map's shape, so that it needs training. */
  public boolean learns() {
    return learns;
  }

  @Override
  public String toString() {
    return label;
  }
}
