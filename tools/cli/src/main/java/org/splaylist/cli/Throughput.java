package org.splaylist.cli;

import com.google.gson.annotations.SerializedName;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The timings of both maps.
 *
 * @param busy whether other work took so much of the processors that the timings prove nothing
 * @param ratio the splay-list's median over the JDK's
 * @param minRatio its slowest run over the JDK's fastest
 * @param maxRatio its fastest run over the JDK's slowest
 */
record Throughput(
    int threads,
    Speed speed,
    boolean busy,
    double ratio,
    double minRatio,
    double maxRatio,
    Runs splayList,
    Runs jdk) {

  private static final double LEAST_CPU_SHARE = 0.75;

  /** The splay-list is faster or slower only if each of its runs is, than each of the JDK's. */
  enum Speed {
    @SerializedName("faster")
    FASTER,
    @SerializedName("slower")
    SLOWER,
    @SerializedName("unclear")
    UNCLEAR
  }

  /** The result of one JVM, and the share that it got of the processor time it could use. */
  record Run(long warmUpAccesses, double perSecond, double cpuShare) {}

  /** One map's accesses a second, and the median number of them that came before the timing. */
  record Runs(double median, double min, double max, long warmUpAccesses, List<Double> runs) {
    static Runs of(List<Run> runs) {
      double[] rates = runs.stream().mapToDouble(Run::perSecond).sorted().toArray();
      return new Runs(
          middle(DoubleStream.of(rates)),
          rates[0],
          rates[rates.length - 1],
          (long) middle(runs.stream().mapToDouble(Run::warmUpAccesses)),
          runs.stream().map(Run::perSecond).toList());
    }

    private static double middle(DoubleStream values) {
      double[] sorted = values.sorted().toArray();
      return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
  }

  static Throughput of(int threads, List<Run> splayListRuns, List<Run> jdkRuns) {
    Runs splayList = Runs.of(splayListRuns);
    Runs jdk = Runs.of(jdkRuns);
    double min = splayList.min() / jdk.max();
    double max = splayList.max() / jdk.min();
    // The JDK's map never sleeps, so time that it did not get went to another process.
    boolean busy = Runs.middle(jdkRuns.stream().mapToDouble(Run::cpuShare)) < LEAST_CPU_SHARE;
    Speed apparent = min > 1 ? Speed.FASTER : max < 1 ? Speed.SLOWER : Speed.UNCLEAR;
    Speed speed = busy ? Speed.UNCLEAR : apparent;
    return new Throughput(
        threads, speed, busy, splayList.median() / jdk.median(), min, max, splayList, jdk);
  }
}
