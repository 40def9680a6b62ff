package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.splaylist.internal.key.KeyOrder;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.key.Stamps;
import org.splaylist.internal.list.Leaf;

/** Leaves in which keys of several kinds meet. */
class MixedKindsTest {
  private static final ZonedDateTime FIRST =
      ZonedDateTime.of(1738, 6, 1, 0, 0, 0, 0, ZoneOffset.UTC);
  private static final ZonedDateTime SECOND = FIRST.withZoneSameInstant(ZoneOffset.ofHours(1));
  private static final ChronoZonedDateTime<?> THAI =
      ThaiBuddhistChronology.INSTANCE.zonedDateTime(FIRST.plusYears(300));

  private final Map<ChronoZonedDateTime<?>, String> map = new ConcurrentSplayListMap<>();
  private int calls;

  /** Two keys share a rank that looks like a stamp, and a key of another kind joins their leaf. */
  @BeforeEach
  void mixTheKinds() {
    KeyOrder<Object> order = new KeyOrder<>(null);
    assertTrue(Stamps.isStamp(Kinds.OPAQUE, order.rank(FIRST, order.kind(FIRST))));
    map.put(FIRST, "first");
    map.put(SECOND, "second");
    map.put(THAI, "thai");
  }

  @Test
  void replaceAllMeetsEachEntryOnce() {
    map.replaceAll(
        (key, value) -> {
          assertTrue(++calls <= map.size(), "it goes on without end");
          return value + "!";
        });
    assertEquals(List.of("first!", "second!", "thai!"), List.copyOf(map.values()));
  }

  @Test
  void aFunctionThatWritesToItsLeafChangesItsOwnKey() {
    map.compute(FIRST, (key, value) -> afterAWrite("changed"));
    assertEquals(Map.of(FIRST, "changed", SECOND, "second", THAI, "written"), map);
  }

  @Test
  void aFunctionThatWritesToItsLeafRemovesItsOwnKey() {
    map.compute(FIRST, (key, value) -> afterAWrite(null));
    assertEquals(Map.of(SECOND, "second", THAI, "written"), map);
  }

  /** An opaque head would make every leaf opaque that merges into it, and so slow a queue down. */
  @Test
  void anEmptyHeadFromABulkLoadMixesNoKinds() {
    Leaf<?, ?> head =
        Fixtures.fill(Fixtures.<Integer, Integer>eager(null), 2).clone().list.head.leaf();
    assertEquals(0, head.size());
    assertEquals(head.next().kind(), head.kind());
  }

  private String afterAWrite(String result) {
    if (calls++ == 0) {
      map.put(THAI, "written");
    }
    return result;
  }
}
