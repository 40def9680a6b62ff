package org.splaylist.lincheck;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jetbrains.lincheck.datastructures.Operation;

/** Races that nobody thought of. Lincheck's own generator takes no seed and no starting shape. */
final class RandomScenarios {
  private static final List<Method> OPERATIONS =
      Arrays.stream(Operations.class.getMethods())
          .filter(method -> method.isAnnotationPresent(Operation.class))
          .sorted(Comparator.comparing(Method::getName))
          .toList();

  private final SplittableRandom random;

  private RandomScenarios(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Returns the first {@code count} scenarios of a seed. */
  static List<ConcurrentScenario> of(long seed, int count) {
    return IntStream.range(0, count).mapToObj(new RandomScenarios(seed)::next).toList();
  }

  private ConcurrentScenario next(int number) {
    int threads = 2 + number % 2;
    // Neighbouring keys, so that the calls meet. Values are among them, so that conditions hold.
    int least = Start.VALUE - random.nextInt(4);
    List<List<Call>> calls =
        Stream.generate(() -> Stream.generate(() -> call(least)).limit(5 - threads).toList())
            .limit(threads)
            .toList();
    return new ConcurrentScenario(
        "random-" + number,
        pick(List.of(Start.values())),
        pick(List.of(Keys.INLINE, Keys.STRINGS, Keys.COMPARATOR)),
        random.nextInt(4) > 0,
        List.of(),
        calls,
        Set.of());
  }

  private Call call(int least) {
    Method method = pick(OPERATIONS);
    return new Call(
        method, random.ints(method.getParameterCount(), least, least + 4).boxed().toList());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
