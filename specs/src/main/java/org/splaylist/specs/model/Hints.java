package org.splaylist.specs.model;

import java.util.Collections;
import java.util.List;
import org.splaylist.specs.invariants.Shape;

/**
 * What decides the library's next step, besides its {@link Shape} and its hot-key table. A node is
 * named by its position in the shape.
 *
 * @param learning whether there is an index, a hand and a coin
 * @param hand the node under the clock hand, or -1 for the head
 * @param overdue the queue of withdrawals, with -1 for a node that is already out of the index
 * @param ballots the head's, and then each node's
 */
public record Hints(boolean learning, int hand, List<Integer> overdue, List<Ballot> ballots) {
  /** The place that leads the vote in a leaf, and by how many votes. */
  public record Ballot(int place, int lead) {
    public static final Ballot NONE = new Ballot(0, 0);

    public Ballot {
      place = lead == 0 ? 0 : place;
    }
  }

  public Hints {
    overdue = List.copyOf(overdue);
    ballots = List.copyOf(ballots);
  }

  /** Returns those of a list that has just been given this shape. */
  public static Hints fresh(Shape<?> shape) {
    return new Hints(
        shape.m() > 0, -1, List.of(), Collections.nCopies(shape.nodes().size() + 1, Ballot.NONE));
  }
}
