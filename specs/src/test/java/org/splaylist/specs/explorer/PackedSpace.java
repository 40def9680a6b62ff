package org.splaylist.specs.explorer;

import org.splaylist.specs.invariants.Shape;

/** A space whose states are packed, because there are millions. */
interface PackedSpace<M> extends Space<Long, M> {
  @Override
  default Long empty() {
    return PaperState.EMPTY.pack();
  }

  @Override
  default Shape<Integer> shape(Long state) {
    return PaperState.unpack(state).shape();
  }

  @Override
  default int bytesPerState() {
    return 128;
  }

  @Override
  default long m(Long state) {
    return PaperState.m(state);
  }
}
