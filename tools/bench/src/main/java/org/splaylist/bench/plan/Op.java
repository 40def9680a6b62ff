package org.splaylist.bench.plan;

/** What the threads do. docs/benchmarks.md defines each. */
public enum Op {
  GET("get"),
  GET_NEW_STRING("get with a new string"),
  FLOOR("floorKey"),
  MOSTLY_READS("2% writes to unread keys"),
  PAPER_MIX("2% writes to read keys"),
  PUT("put on present keys"),
  MERGE("merge on present keys"),
  CHURN("inserts and removals"),
  ASCENDING("ascending inserts"),
  SHUFFLED("shuffled inserts"),
  QUEUE("append and poll"),
  PRIORITY_QUEUE("poll and reschedule"),
  WINDOW("time window"),
  SCAN_UP("ascending scan"),
  SCAN_MOVED("ascending scan, after young collections"),
  SCAN_DOWN("descending scan"),
  BUILD("build and read"),
  FILL_SCAN("fill, scan once, drop"),
  FILL_READ("fill, read three times, drop"),
  CONSISTENT_SCAN("consistent scan of 100"),
  CONSISTENT_WHOLE_SCAN("consistent scan of the whole map"),
  BATCH_OF_2("batches of 2"),
  BATCH_OF_100("batches of 100");

  private final String label;

  Op(String label) {
    this.label = label;
  }

  /** Returns the operations to run before timing, for a map that learns from accesses. */
  long training(Mode mode) {
    return switch (this) {
      case GET, GET_NEW_STRING, FLOOR, MOSTLY_READS, PAPER_MIX -> mode.training();
      case PUT, MERGE, CONSISTENT_SCAN, CONSISTENT_WHOLE_SCAN, BATCH_OF_2, BATCH_OF_100 ->
          mode.training() / 4;
      default -> mode.warmUp();
    };
  }

  /** Returns whether it is measured with skewed workloads too, so that its name must say which. */
  public boolean hasWorkloads() {
    return switch (this) {
      case GET, GET_NEW_STRING, FLOOR, MOSTLY_READS, PAPER_MIX, PUT, MERGE -> true;
      default -> false;
    };
  }

  /**
   * Returns whether the JDK's map leaves a long chain of removed nodes, which a young collection
   * must copy once its first is old. That pause would fall in the turn of whichever peer caused it.
   */
  public boolean leavesChains() {
    return this == QUEUE || this == WINDOW;
  }

  /** Returns whether one step is the whole life of a large map, which can outlast a turn. */
  public boolean isWholeLife() {
    return this == FILL_SCAN || this == FILL_READ;
  }

  /** Returns whether this thread's part is to scan beside the first, which writes. */
  public boolean scansOn(int thread) {
    return thread > 0 && (this == CONSISTENT_SCAN || this == CONSISTENT_WHOLE_SCAN);
  }

  @Override
  public String toString() {
    return label;
  }
}
