package org.splaylist.specs.model;

import java.util.Comparator;
import java.util.NavigableSet;
import org.splaylist.specs.model.Levels.Element;

/**
 * Counts the comparisons of a search, which decide whether it forces a pass: one for each node that
 * it meets, first in the index and then in the bottom list.
 *
 * <p>While inline ranks decide its way, the library does not note which node stopped it. If the
 * walk through the bottom list ends at that node, it is compared a second time.
 */
final class SearchCost {
  private static final int RANKED_CHARS = 8;
  private static final char WIDE = 0xff;

  private SearchCost() {}

  /**
   * Returns the number of comparisons.
   *
   * @param sideOfEqual 0 if the search stops at an equal key, else the side of it that it seeks
   */
  static <K> int of(
      K key, int sideOfEqual, Levels<K> levels, NavigableSet<K> entries, Config<K> config) {
    Comparator<? super K> comparator = config.comparator();
    boolean ranksDecide = comparator == null || comparator.equals(Comparator.naturalOrder());
    boolean boundIsNoted = true;
    Element<K> before = levels.head;
    Element<K> bound = null;
    int comparisons = 0;
    for (int level = levels.height() - 1; level >= 0; ) {
      Element<K> node = before.next(level);
      if (node == null || node == bound) {
        level--;
        continue;
      }
      comparisons++;
      ranksDecide = ranksDecide && ranksDiffer(key, node.key());
      int side = side(levels.order.compare(key, node.key()), sideOfEqual);
      if (side == 0) {
        return comparisons;
      } else if (side > 0) {
        before = node;
      } else {
        bound = node;
        boundIsNoted = !ranksDecide;
      }
    }
    for (K entry : before == levels.head ? entries : entries.tailSet(before.key(), false)) {
      if (bound != null && boundIsNoted && levels.order.compare(entry, bound.key()) == 0) {
        break;
      }
      comparisons++;
      if (side(levels.order.compare(key, entry), sideOfEqual) <= 0) {
        break;
      }
    }
    return comparisons;
  }

  private static int side(int comparison, int sideOfEqual) {
    return comparison == 0 ? sideOfEqual : comparison;
  }

  private static boolean ranksDiffer(Object first, Object second) {
    if (first instanceof String left && second instanceof String right) {
      for (int i = 0; i < RANKED_CHARS; i++) {
        if (clipped(left, i) != clipped(right, i)) {
          return true;
        } else if (clipped(left, i) == WIDE) {
          break;
        }
      }
      return false;
    }
    boolean ranked =
        first instanceof Long
            || first instanceof Integer
            || first instanceof Short
            || first instanceof Byte
            || first instanceof Character;
    return ranked && !first.equals(second);
  }

  private static int clipped(String text, int position) {
    return position < text.length() ? Math.min(text.charAt(position), WIDE) : 0;
  }
}
