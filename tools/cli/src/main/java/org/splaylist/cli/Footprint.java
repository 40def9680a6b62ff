package org.splaylist.cli;

import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * The memory of one map, without its keys and values.
 *
 * @param bytesPerEntry null if the JVM cannot count its objects, or the map is too small to weigh
 */
record Footprint(int entries, @Nullable Double bytesPerEntry) {
  /** The JVM's own objects come and go by some hundreds of bytes between two counts. */
  static final int LEAST_ENTRIES = 1000;

  /** Or a collection leaves some dead objects in place, where they are counted. */
  static final String JVM_OPTION = "-XX:MarkSweepDeadRatio=0";

  private static final Pattern TOTAL = Pattern.compile("(?m)^Total +\\d+ +(\\d+)");

  /**
   * Lets go of the map, and sees how much is freed. Nothing else may hold the map, and something
   * else must hold its keys and values.
   */
  static Footprint ofDropping(AtomicReference<? extends @Nullable Map<?, ?>> holder) {
    int entries = size(holder.get());
    if (entries < LEAST_ENTRIES) {
      return new Footprint(entries, null);
    }
    try {
      liveBytes(); // The first count loads classes, which then stay.
      long with = liveBytes();
      holder.set(null);
      return new Footprint(entries, (double) (with - liveBytes()) / entries);
    } catch (JMException notHotSpot) {
      return new Footprint(entries, null);
    }
  }

  private static int size(@Nullable Map<?, ?> map) {
    return map == null ? 0 : map.size();
  }

  /** The class histogram sums objects' sizes, where the used heap would count whole regions. */
  private static long liveBytes() throws JMException {
    Object histogram =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "gcClassHistogram",
                new Object[] {new String[0]},
                new String[] {String[].class.getName()});
    Matcher total = TOTAL.matcher(histogram.toString());
    if (!total.find()) {
      throw new JMException("the class histogram has no total");
    }
    return Long.parseLong(total.group(1));
  }
}
