package org.splaylist.bench.plan;

import java.io.Serializable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One map under one load.
 *
 * @param oneIn a map that learns counts one read in this many; 0 for the others
 * @param training the operations run before timing; 0 for a map that is filled anew for each turn
 * @param library the jar or the folder of classes that a {@link Peer#BASELINE} comes from
 */
public record Subject(Load load, Peer peer, int oneIn, long training, @Nullable String library)
    implements Serializable {
  /** The library's default rebalancing probability is one in this many. */
  public static final int DEFAULT_ONE_IN = 100;

  public Subject(Load load, Peer peer, int oneIn, long training) {
    this(load, peer, oneIn, training, null);
  }

  /** Returns a peer at its default settings, trained as long as it needs. */
  public static Subject settled(Load load, Peer peer, Mode mode) {
    long training = peer.learns() ? load.op().training(mode) : mode.warmUp();
    return new Subject(load, peer, peer.learns() ? DEFAULT_ONE_IN : 0, training);
  }

  /** Returns a peer that learns at the given rate. One that learns faster is trained for less. */
  public static Subject atRate(Load load, Peer peer, int oneIn, Mode mode) {
    return new Subject(load, peer, oneIn, Math.min(mode.training(), mode.enoughHits() * oneIn));
  }

  public Subject trainedFor(long operations) {
    return new Subject(load, peer, oneIn, operations, library);
  }

  public Subject asBaseline(Path otherLibrary) {
    return new Subject(load, Peer.BASELINE, oneIn, training, otherLibrary.toString());
  }

  public boolean isCold() {
    return training == 0;
  }
}
