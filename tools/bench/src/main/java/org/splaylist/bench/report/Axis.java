package org.splaylist.bench.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** A scale that runs from its first tick to its last. */
record Axis(List<Double> ticks, boolean log) {
  private static final int MOST_TICKS = 9;
  private static final int EXPONENTS = 9;

  /** Returns the shortest axis that holds these positive figures, with ticks at 1, 2 and 5. */
  static Axis logarithmic(DoubleStream figures) {
    DoubleSummaryStatistics range = figures.filter(figure -> figure > 0).summaryStatistics();
    List<Double> ticks = covering(range, List.of(1, 2, 5));
    return new Axis(ticks.size() > MOST_TICKS ? covering(range, List.of(1)) : ticks, true);
  }

  private static List<Double> covering(DoubleSummaryStatistics range, List<Integer> digits) {
    List<Double> ticks = new ArrayList<>();
    for (int exponent = -EXPONENTS; exponent <= EXPONENTS; exponent++) {
      for (int digit : digits) {
        double tick = BigDecimal.valueOf(digit, -exponent).doubleValue();
        if (tick <= range.getMin()) {
          ticks.clear();
        }
        ticks.add(tick);
        if (tick >= range.getMax() && ticks.size() > 1) {
          return ticks;
        }
      }
    }
    return ticks;
  }

  /** Returns an even axis for whole numbers. */
  static Axis whole(DoubleStream figures) {
    DoubleSummaryStatistics range = figures.summaryStatistics();
    double step = 1 + Math.floor((range.getMax() - range.getMin()) / MOST_TICKS);
    List<Double> ticks = new ArrayList<>(List.of(range.getMin()));
    do {
      ticks.add(range.getMin() + ticks.size() * step);
    } while (ticks.get(ticks.size() - 1) < range.getMax());
    return new Axis(ticks, false);
  }

  /** Returns how far along a figure lies, from 0 to 1. A ratio of zero is drawn at the start. */
  double share(double figure) {
    double first = scaled(ticks.get(0));
    double share = (scaled(figure) - first) / (scaled(ticks.get(ticks.size() - 1)) - first);
    return share > 0 ? share : 0;
  }

  private double scaled(double figure) {
    return log ? Math.log(figure) : figure;
  }

  static String label(double tick) {
    if (tick >= 1e6) {
      return label(tick / 1e6) + "M";
    } else if (tick >= 1e3) {
      return label(tick / 1e3) + "k";
    }
    return BigDecimal.valueOf(tick).stripTrailingZeros().toPlainString();
  }
}
