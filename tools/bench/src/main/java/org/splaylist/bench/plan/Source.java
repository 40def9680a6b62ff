package org.splaylist.bench.plan;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the accesses come from.
 *
 * @param name safe as it stands in a job's name, a CSV file and a page
 * @param traceFile null for one of the paper's workloads
 */
public record Source(String name, @Nullable String traceFile) implements Serializable {
  public static final Source SKEW_99_1 = new Source("99-1", null);
  public static final Source SKEW_95_5 = new Source("95-5", null);
  public static final Source SKEW_90_10 = new Source("90-10", null);
  public static final Source ZIPF = new Source("zipf", null);
  public static final Source UNIFORM = new Source("uniform", null);

  /** The workloads of the paper's Tables 1 to 3. */
  public static final List<Source> TABLES = List.of(SKEW_90_10, SKEW_95_5, SKEW_99_1);

  public static final List<Source> SKEWED = List.of(SKEW_90_10, SKEW_95_5, SKEW_99_1, ZIPF);

  public static Source trace(Path file) {
    String stem = String.valueOf(file.getFileName()).replaceFirst("(\\.\\w{1,3})?(\\.gz)?$", "");
    return new Source("trace-" + stem.replaceAll("[^A-Za-z0-9]+", "-"), file.toString());
  }
}
