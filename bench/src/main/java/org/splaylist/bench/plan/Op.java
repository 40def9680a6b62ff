package org.splaylist.bench.plan;

/** What the threads do. docs/benchmarks.md defines each. */
public enum Op {
  GET("get", true),
  GET_NEW_STRING("get with a new string", true),
  FLOOR("floorKey between keys", true),
  MOSTLY_READS("98% reads", true),
  PAPER_MIX("98% reads, writes to read keys", true),
  CHURN("inserts and removals", false),
  ASCENDING("ascending inserts", false),
  SHUFFLED("shuffled inserts", false),
  QUEUE("append and poll", false),
  PRIORITY_QUEUE("poll and reschedule", false),
  SCAN_UP("ascending scan", false),
  SCAN_DOWN("descending scan", false),
  BUILD("build and read", false);

  private final String label;
  private final boolean trains;

  Op(String label, boolean trains) {
    this.label = label;
    this.trains = trains;
  }

  /** Returns whether it is made of lookups, from which a map goes on learning for a long time. */
  public boolean trains() {
    return trains;
  }

  @Override
  public String toString() {
    return label;
  }
}
