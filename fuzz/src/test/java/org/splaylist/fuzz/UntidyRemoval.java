package org.splaylist.fuzz;

import java.util.Objects;
import org.splaylist.internal.list.Claim;
import org.splaylist.internal.list.Decision;
import org.splaylist.internal.list.LeafList;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.list.Rewrite;

/**
 * A batch that removes a leaf's first entries, and leaves the frozen rest unmerged. A snapshot may
 * read such a leaf, but on one thread {@code apply} merges it before a test can look.
 */
final class UntidyRemoval<K, V> extends Decision<K, V> {
  private final LeafList<K, V> list;

  UntidyRemoval(LeafList<K, V> list) {
    super(list, 1);
    this.list = list;
  }

  void commit(Node<K, V> node, int count) {
    Claim<K, V> claim = Objects.requireNonNull(tryClaim(node, list.leafOf(node), state()));
    Rewrite<K, V> rewrite = new Rewrite<>(list, claim, claim.kind(), 0, count);
    for (int place = 0; place < count; place++) {
      rewrite.remove(place);
    }
    advance(claim, rewrite.finish(0));
  }

  @Override
  public void help(Claim<K, V> claim, boolean forWrite) {
    throw new AssertionError("nothing runs while this batch is undecided");
  }
}
