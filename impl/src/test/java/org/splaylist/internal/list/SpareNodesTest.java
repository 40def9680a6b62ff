package org.splaylist.internal.list;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.openjdk.jol.info.GraphLayout;

class SpareNodesTest {
  private final SpareNodes<Integer, Integer> spares = new SpareNodes<>();

  private long held() {
    return GraphLayout.parseInstance(spares).getClassCounts().count(Node.class);
  }

  @Test
  void aSmallMapHasNone() {
    spares.take(255);
    assertEquals(0, held());
  }

  @Test
  void aBatchIsUsedUpBeforeTheNextAndNoNodeIsGivenTwice() {
    Set<Node<Integer, Integer>> given = new HashSet<>();
    for (int batch = 0; batch < 3; batch++) {
      for (int left = 8; left >= 0; left--) {
        assertTrue(given.add(spares.take(256)));
        assertEquals(left, held());
      }
    }
  }

  @Test
  void aBatchGoesWhenTheMapIsUnderHalfTheSizeThatItIsFor() {
    spares.take(1_000_000);
    spares.trim(1_024);
    assertEquals(64, held());
    spares.trim(1_023);
    assertEquals(0, held());
  }
}
