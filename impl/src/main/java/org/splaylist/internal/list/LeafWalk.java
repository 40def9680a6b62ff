package org.splaylist.internal.list;

import org.jspecify.annotations.Nullable;
import org.splaylist.internal.key.Stamps;

/** One thread's walk over the leaves that a list had at the time of a {@link Hold}. */
public class LeafWalk<K, V> {
  private final Hold<K, V> hold;

  /** The leaf that the walk is at. It may be frozen, and then may be empty. */
  @SuppressWarnings("unchecked") // The empty leaf holds nothing.
  public Leaf<K, V> leaf = (Leaf<K, V>) Leaf.EMPTY;

  // What follows that leaf: a node, the past of one, or neither.
  private @Nullable Node<K, V> nextNode;
  private @Nullable Past<K, V> nextPast;

  public LeafWalk(Hold<K, V> hold) {
    this.hold = hold;
  }

  public final void startAtHead() {
    visit(hold.list.head);
  }

  /**
   * Starts at a node whose key was seen not to be cleared after the hold was opened. Returns false
   * if it may not have been in the list at the hold's time, or may have lacked its own key then.
   */
  public final boolean tryStartAt(Node<K, V> node) {
    Moment born = node.born;
    if (born == null || born.value > hold.time) {
      return false;
    }
    visit(node);
    return !leaf.isFrozen();
  }

  /** Goes to the next leaf. Returns false, and stays, if there is none. */
  public final boolean tryAdvance() {
    Past<K, V> past = nextPast;
    Node<K, V> node = past == null ? nextNode : past.node;
    if (node != null) {
      visit(node);
    } else if (past != null) {
      visitVersion(past);
    }
    return node != null || past != null;
  }

  /**
   * Lets go of the leaf, which may be a claim and so hold a whole batch. If the leaf is tracked, it
   * lets go of the next node too, which may get a grave. If it throws, it has done neither.
   */
  @SuppressWarnings("unchecked") // The empty leaf holds nothing.
  public final void letGo() {
    if (nextNode != null && Stamps.isTracked(leaf.kind())) {
      nextPast = nextNode.pastOrNew();
      nextNode = null;
    }
    leaf = (Leaf<K, V>) Leaf.EMPTY;
  }

  /** A leaf's link to the older one is cut only once that is in the past, so one of them has it. */
  private void visit(Node<K, V> node) {
    Leaf<K, V> seen = hold.list.leafOf(node);
    if (seen.time().value > hold.time) {
      seen = seen.older;
      if (seen == null || seen.time().value > hold.time) {
        visitVersion(node.past);
        return;
      }
    }
    leaf = seen;
    nextNode = seen.next();
    nextPast = null;
  }

  private void visitVersion(@Nullable Past<K, V> past) {
    Version<K, V> version = past == null ? null : past.at(hold.time);
    if (version == null) {
      throw Hold.closed(); // Nothing else lets a version go.
    }
    leaf = version.leaf;
    nextNode = null;
    nextPast = version.next;
  }
}
