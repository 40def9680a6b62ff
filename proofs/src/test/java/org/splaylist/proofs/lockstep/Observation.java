package org.splaylist.proofs.lockstep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splaylist.specs.invariants.Definitions;
import org.splaylist.specs.invariants.Shape;
import org.splaylist.specs.invariants.Shape.Column;

/** What a model shows after a step: its shape, and all else as text. Both sides must show one. */
record Observation(Shape<Integer> shape, String facts) {
  /** Adds the nodes that descend, since the bounds on a search count those. */
  static Observation ofJava(Shape<Integer> shape, String facts) {
    Definitions<Integer> defined = new Definitions<>(shape);
    List<Integer> descending =
        IntStream.range(0, defined.size())
            .filter(defined::descends)
            .mapToObj(u -> defined.node(u).key())
            .toList();
    return new Observation(shape, facts + "; descending " + descending);
  }

  /** Reads a line of {@code text.ml}. */
  static Observation ofCoq(String line) {
    String[] parts = line.split("\\|", 2);
    int[] numbers = Arrays.stream(parts[0].split(" ")).mapToInt(Integer::parseInt).toArray();
    List<Column<Integer>> nodes = new ArrayList<>();
    for (int i = 3; i < numbers.length; i += 4) {
      nodes.add(new Column<>(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]));
    }
    Shape<Integer> shape = new Shape<>(List.of(), nodes, numbers[0], numbers[1], numbers[2]);
    return new Observation(shape, parts[1]);
  }

  /** Draws the shape around the first node in which it differs from another. */
  String drawAgainst(Observation other) {
    List<Column<Integer>> ours = shape.nodes();
    List<Column<Integer>> theirs = other.shape.nodes();
    int same = 0;
    while (same < Math.min(ours.size(), theirs.size()) && ours.get(same).equals(theirs.get(same))) {
      same++;
    }
    return shape.drawAround(same) + "\n" + facts;
  }
}
