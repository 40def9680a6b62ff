package org.splaylist.internal.list;

import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;

/** Makes the leaf that is to replace a claim, from a batch's writes, which come in key order. */
public final class Rewrite<K, V> {
  private final LeafList<K, V> list;
  private final Claim<K, V> claim;

  /** The claim's entries, with the kind and the ranks that the new leaf gives them. */
  private final Leaf<K, V> base;

  private final Draft<K, V> draft;
  private final int[] removed;
  private int removals;

  /** The entries of {@link #base} before this place have been dealt with. */
  private int done;

  /**
   * Starts a rewrite with so many inserts and removals.
   *
   * @param kind the kind of all the inserted keys, or {@link Kinds#OPAQUE} if they have several
   */
  public Rewrite(LeafList<K, V> list, Claim<K, V> claim, byte kind, int inserts, int removals) {
    this.list = list;
    this.claim = claim;
    this.base = inserts == 0 ? claim : Leaves.admitting(list, claim, kind);
    this.removed = removals == 0 ? Progress.NO_PLACES : new int[removals];
    if (inserts == 0 && removals == 0) {
      this.draft = Draft.sharingRanks(claim);
      this.done = claim.size();
    } else {
      this.draft = new Draft<>(claim.size() + inserts - removals);
    }
  }

  public void update(int place, V value) {
    copyUpTo(Math.max(done, place + 1));
    draft.setValue(done - place, value);
  }

  public void remove(int place) {
    copyUpTo(place);
    removed[removals++] = place;
    done++;
  }

  /** Inserts an entry before a place. It gets a stamp if asked, or if the leaf is opaque. */
  public void insert(int gap, K key, V value, boolean stamped) {
    copyUpTo(gap);
    long rank =
        stamped || base.kind() == Kinds.OPAQUE
            ? Stamps.of(list.newStamp())
            : base.rankHere(list.order, key, list.order.rank(key, base.kind()));
    draft.add(key, value, rank);
  }

  private void copyUpTo(int place) {
    draft.add(base, done, place);
    done = place;
  }

  /** Returns the batch's next state, in which so many keys remain. */
  public Progress<K, V> finish(int remaining) {
    copyUpTo(base.size());
    boolean losesOwnKey = !base.ofHead && removals > 0 && removed[0] == 0;
    if (losesOwnKey) {
      draft.rankText(list.order, base.kind(), 0, false);
    }
    Leaf<K, V> after = draft.finish(base.kind(), base.ofHead, base.next());
    return new Progress<>(
        remaining, claim, losesOwnKey ? new Remnant<>(after, base.key(0)) : after, removed);
  }
}
