package org.splaylist.internal.map;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A clear that runs out of memory asks for the reserve, perhaps after its last merge. */
@Tag("edges")
class ReserveTest {
  @Test
  void aListHasAnEmptyTwinOnlyWhileItHasSeveralLeaves() {
    SplayList<Integer, Integer> list =
        SmallLeaves.list(2, Comparator.<Integer>reverseOrder(), null);
    list.put(0, 0, false);
    assertNull(list.reserve());

    list.put(1, 1, false);
    assertTrue(list.reserve().isEmpty());
    assertEquals(list.settings(), list.reserve().settings());

    list.clear();
    assertNull(list.reserve());
  }
}
