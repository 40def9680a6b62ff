package org.splaylist.specs.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.specs.model.Hints.Ballot;
import org.splaylist.specs.model.Levels.Element;

/** A node of the library's list, with its leaf. It is dead once it is frozen and has no entries. */
final class LeafNode<K> {
  final List<Map.Entry<K, Long>> entries = new ArrayList<>();

  boolean frozen;

  /** Whether the operation under way is the one that froze it. */
  boolean frozenJustNow;

  /** How often the library would have replaced the leaf. */
  long version;

  Ballot ballot = Ballot.NONE;

  /** Null unless it is in the index. */
  @Nullable Element<LeafNode<K>> tower;

  /** Orders the indexed nodes, among which a dead one has no key to go by. */
  long label;

  int size() {
    return entries.size();
  }

  K key(int place) {
    return entries.get(place).getKey();
  }

  List<K> keys() {
    List<K> keys = new ArrayList<>(size());
    entries.forEach(entry -> keys.add(entry.getKey()));
    return keys;
  }

  boolean isIndexed() {
    return tower != null;
  }

  long hits() {
    return tower == null ? 0 : tower.hits;
  }

  /** A vote cancels one for another place. Returns whether this place is far enough ahead. */
  boolean vote(int place, int needed) {
    if (ballot.lead() > 0 && ballot.place() != place) {
      ballot = new Ballot(ballot.place(), ballot.lead() - 1);
      return false;
    }
    boolean wins = ballot.lead() + 1 >= needed;
    ballot = wins ? Ballot.NONE : new Ballot(place, ballot.lead() + 1);
    return wins;
  }
}
