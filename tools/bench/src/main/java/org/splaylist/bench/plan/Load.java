package org.splaylist.bench.plan;

import java.io.Serializable;

/**
 * The work that every peer is given.
 *
 * @param size the entries in the map before the work starts
 */
public record Load(Op op, Keys keys, Source source, int size) implements Serializable {
  public Load withOp(Op other) {
    return new Load(other, keys, source, size);
  }
}
