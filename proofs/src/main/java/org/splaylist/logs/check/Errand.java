package org.splaylist.logs.check;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.run.Frame;

/**
 * A call that the library makes in the middle of an operation, and that the model gives to another
 * thread. A wrong choice here can only make the model reject a log.
 */
enum Errand {
  /** A read of a leaf that is not a step of the caller's: a shortcut, or a hint. */
  GLANCE,
  /** A flatten, a hot split, a split of a large leaf, or the release of a failed batch's claim. */
  RESHAPE,
  /** The clock hand's merge. */
  HAND,
  TRIM,
  ABORT,
  /** What a committed batch does to each node that it has claimed. */
  TIDY,
  /** The search that merges a node whose own key a batch has removed. */
  SEARCH,
  /** The walk that makes a snapshot's catalogue. */
  CATALOGUE;

  /** The methods whose calls of {@code leafOf} may only be steps. */
  private static final Set<String> STEPPING =
      Set.of(
          "Search.seek",
          "Search.last",
          "Navigation.first",
          "Navigation.keyFrom",
          "Attempt.claimNext",
          "LeafWalk.visit",
          "ClockHand.mergeNext",
          "Tidying.afterCommit");

  /** The methods that replace a leaf for their own caller. */
  private static final Set<String> WRITING = Set.of("tryStore", "trySplit", "tryMerge");

  /** Returns the errand that this very call is, if it is one. */
  static @Nullable Errand of(Frame frame) {
    String type = frame.caller().type();
    String caller = frame.caller().method();
    return switch (frame.method()) {
      case "leafOf" -> STEPPING.contains(type + "." + caller) ? null : GLANCE;
      case "tryReplace", "trySplit" -> WRITING.contains(caller) ? null : RESHAPE;
      case "mergeNext" -> HAND;
      case "pinOrTrim" -> TRIM;
      case "abort" -> ABORT;
      case "afterCommit" -> TIDY;
      case "findByComparator" -> type.equals("Tidying") ? SEARCH : null;
      case "<init>" -> caller.equals("catalogue") ? CATALOGUE : null;
      default -> null;
    };
  }

  /** Returns the innermost call that is an errand, among a frame and those outside it. */
  static @Nullable Frame around(@Nullable Frame frame) {
    Frame errand = frame;
    while (errand != null && of(errand) == null) {
      errand = errand.outer();
    }
    return errand;
  }
}
