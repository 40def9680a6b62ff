package org.splaylist.cli;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.splaylist.cli.trace.Trace;

/**
 * All that a replay found. Its components' names are the fields of {@code --json}, so they are
 * permanent. A map that broke a check is neither counted nor timed.
 */
record Outcome(
    Facts trace,
    LockstepCheck.Result check,
    @Nullable Costs comparisons,
    @Nullable Throughput throughput,
    @Nullable Memory memory,
    Machine machine) {

  static final Gson JSON = new GsonBuilder().serializeNulls().setPrettyPrinting().create();

  /** What a trace holds. */
  record Facts(
      String name,
      int accesses,
      int writes,
      int keys,
      int keysLoadedFirst,
      String keyType,
      String order,
      double entropyBits,
      List<String> notes) {

    static Facts of(String name, Plan<?> plan) {
      Trace<?> trace = plan.distinct();
      return new Facts(
          name,
          trace.size(),
          (int) IntStream.range(0, trace.size()).filter(i -> !trace.operation(i).isRead()).count(),
          trace.keys().size(),
          plan.loaded().size(),
          trace.keyType().toString(),
          plan.order().toString(),
          trace.entropy(),
          plan.notes());
    }
  }

  /** The comparisons a lookup of both maps. */
  record Costs(int passes, Cost splayList, Cost jdk) {
    /** Returns null for a trace that never reads. */
    static @Nullable Costs of(Adaptation adaptation) {
      Cost splayList = Cost.of(adaptation.splayList());
      Cost jdk = Cost.of(adaptation.jdk());
      return splayList == null || jdk == null
          ? null
          : new Costs(adaptation.passes(), splayList, jdk);
    }
  }

  record Cost(double firstPass, double settled) {
    static @Nullable Cost of(Comparisons counted) {
      Double firstPass = counted.firstPass();
      Double settled = counted.settled();
      return firstPass == null || settled == null ? null : new Cost(firstPass, settled);
    }
  }

  /** Both maps as the timing left them. */
  record Memory(Footprint splayList, Footprint jdk) {}

  record Machine(String java, int processors) {
    static Machine current() {
      return new Machine(Runtime.version().toString(), Runtime.getRuntime().availableProcessors());
    }
  }
}
