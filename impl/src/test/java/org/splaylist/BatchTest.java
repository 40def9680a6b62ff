package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;
import static org.splaylist.Fixtures.scaled;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.splaylist.internal.map.Limits;

/** What a batch does. The time limit only turns a hang into a failure. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ExtendWith(Reproduce.class)
class BatchTest {
  private final Random random = new Random(1);

  @Test
  void expectationsAreOfTheStateBeforeAndTheLaterWriteWins() {
    ConcurrentSplayListMap<String, Long> map = new ConcurrentSplayListMap<>(Map.of("a", 1_000L));
    Batch<String, Long> batch =
        new Batch<String, Long>()
            .put("a", 1L)
            .put("a", 2L)
            .expect("a", 1_000L) // It is equal to the map's value, and not the same object.
            .remove("b")
            .put("b", 3L)
            .expectAbsent("b")
            .put("c", 4L)
            .remove("c");
    assertTrue(map.apply(batch));
    assertEquals(Map.of("a", 2L, "b", 3L), map);
    assertFalse(map.apply(batch));
    assertFalse(map.apply(new Batch<String, Long>().expect("a", 2L).expectAbsent("a").remove("b")));
    assertTrue(map.apply(new Batch<>()));
    assertEquals(Map.of("a", 2L, "b", 3L), map);

    ConcurrentSplayListMap<String, Long> reversed =
        new ConcurrentSplayListMap<>(Collections.reverseOrder());
    reversed.put("a", 1_000L);
    assertTrue(reversed.apply(batch.put("d", 5L)));
    assertEquals("{d=5, b=3, a=2}", reversed.toString());
  }

  @ParameterizedTest
  @EnumSource
  void itDoesWhatSingleCallsWould(KeySort sort) {
    List<Object> keys = sort.keys(1_000);
    ConcurrentSplayListMap<Object, Integer> map = sort.map();
    TreeMap<Object, Integer> model = new TreeMap<>(map.comparator());
    int refused = 0;
    for (int round = 0; round < scaled(150, 10_000); round++) {
      TreeMap<Object, Integer> after = new TreeMap<>(model);
      Batch<Object, Integer> batch = new Batch<>();
      int span = 1 + random.nextInt(random.nextBoolean() ? 60 : keys.size());
      int from = random.nextInt(keys.size() - span + 1);
      int shareOfPuts = random.nextInt(4);
      for (int calls = random.nextInt(2 * span); calls > 0; calls--) {
        Object key = keys.get(from + random.nextInt(span));
        if (random.nextInt(5) == 0) {
          expect(batch, key, model.get(key));
        } else if (random.nextInt(3) < shareOfPuts) {
          batch.put(key, calls);
          after.put(key, calls);
        } else {
          batch.remove(key);
          after.remove(key);
        }
      }
      boolean holds = random.nextInt(5) > 0;
      if (!holds) {
        Object key = keys.get(from + random.nextInt(span));
        expect(batch, key, model.containsKey(key) && random.nextBoolean() ? null : -1);
        refused++;
      }
      try (var before = map.openSnapshot()) {
        assertEquals(holds, map.apply(batch));
        assertEquals(List.copyOf(model.entrySet()), List.copyOf(before.entrySet()));
      }
      Internals.assertOrdinaryLeaves(map);
      model = holds ? after : model;
      assertEquals(model, map);
      assertEquals(model.isEmpty(), map.isEmpty());
    }
    assertTrue(refused > 10);
  }

  private static void expect(Batch<Object, Integer> batch, Object key, Integer value) {
    if (value == null) {
      batch.expectAbsent(key);
    } else {
      batch.expect(key, value);
    }
  }

  @Test
  void applyThrowsForANullAndWritesNothing() {
    ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>();
    List<UnaryOperator<Batch<Integer, Integer>>> calls =
        List.of(
            batch -> batch.put(null, 1),
            batch -> batch.put(1, null),
            batch -> batch.remove(null),
            batch -> batch.expect(null, 1),
            batch -> batch.expect(1, null),
            batch -> batch.expectAbsent(null));
    for (var call : calls) {
      Batch<Integer, Integer> batch = call.apply(new Batch<Integer, Integer>().put(0, 0)).put(2, 2);
      String message =
          assertThrows(NullPointerException.class, () -> map.apply(batch)).getMessage();
      assertTrue(message.startsWith("call 2 of the batch"), message);
    }
    assertThrows(NullPointerException.class, () -> map.apply(null));
    assertEquals(Map.of(), map);
  }

  @Test
  void aKeyThatCannotBeComparedWritesNothing() {
    ConcurrentSplayListMap<Object, Object> map = new ConcurrentSplayListMap<>();
    assertThrows(ClassCastException.class, () -> map.apply(new Batch<>().put(new Object(), 1)));
    assertThrows(ClassCastException.class, () -> map.apply(new Batch<>().put(1, 1).put("a", 1)));
    assertEquals(Map.of(), map);
    IntStream.range(0, 200).forEach(key -> map.put(key, key));
    assertThrows(ClassCastException.class, () -> map.apply(new Batch<>().put("a", 1).put("b", 1)));
    assertThrows(ClassCastException.class, () -> map.apply(new Batch<>().remove(1).remove(2L)));
    assertEquals(fill(new TreeMap<>(), 200), map);
    Internals.assertOrdinaryLeaves(map);
  }

  @Test
  void aWrongPrefixIsRefusedAndChangesNoOtherEntry() {
    for (int error : new int[] {-1_000, -41, 41, 1_000}) {
      ConcurrentSplayListMap<Integer, Integer> map =
          ConcurrentSplayListMap.<Integer>builder()
              .keyPrefix(key -> key % 2 == 0 ? key : key + error)
              .build();
      IntStream.range(0, 200).forEach(i -> map.put(2 * i, i));
      Map<Integer, Integer> expected = new TreeMap<>(map);
      for (int odd = 1; odd < 398; odd += 2) {
        var batch = new Batch<Integer, Integer>().put(0, -1).put(odd, -1).remove(398);
        assertThrows(IllegalArgumentException.class, () -> map.apply(batch));
        assertTrue(map.apply(new Batch<Integer, Integer>().expectAbsent(odd).remove(odd)));
      }
      assertEquals(expected, map);
      Internals.assertOrdinaryLeaves(map);
    }
  }

  @ParameterizedTest
  @MethodSource("org.splaylist.DuplicatesTest#setups")
  void underAComparatorThatNeverReturnsZeroEveryPutAddsAnEntry(DuplicatesTest.Setup setup) {
    var map = (ConcurrentSplayListMap<Integer, Integer>) setup.ours();
    List<String> expected = new ArrayList<>(map.entrySet().stream().map(String::valueOf).toList());
    Batch<Integer, Integer> batch = new Batch<>();
    for (int i = 1; i <= 200; i++) {
      int key = random.nextInt(setup.distinct() + 1);
      batch.put(key, -i).remove(key).expectAbsent(key);
      expected.add(key + "=" + -i);
    }
    assertTrue(map.apply(batch));
    assertEquals(
        expected.stream().sorted().toList(),
        map.entrySet().stream().map(String::valueOf).sorted().toList());
    List<Integer> keys = List.copyOf(map.keySet());
    assertEquals(keys.stream().sorted().toList(), keys);
    Internals.assertOrdinaryLeaves(map);
  }

  @Test
  @SuppressWarnings("serial")
  void aSubclassesWritesAreNotCalled() {
    ConcurrentSplayListMap<Integer, Integer> map =
        new ConcurrentSplayListMap<>() {
          @Override
          public Integer put(Integer key, Integer value) {
            throw new AssertionError("put was called");
          }
        };
    assertTrue(map.apply(new Batch<Integer, Integer>().put(1, 2)));
    assertEquals(Map.of(1, 2), map);
  }

  @ParameterizedTest
  @EnumSource(names = {"STRING", "OPAQUE", "PREFIXED"})
  void whatABatchRemovesOrFailsToPutIsLetGo(KeySort sort) {
    ConcurrentSplayListMap<Object, Object> map = sort.map();
    List<Reference<Object>> gone = new ArrayList<>();
    UnaryOperator<Object> watched =
        object -> {
          gone.add(new WeakReference<>(object));
          return object;
        };
    map.put(sort.key(0), true);
    Fixtures.shuffled(999).forEach(i -> map.put(watched.apply(sort.key(i + 1)), true));
    IntStream.range(0, 30_000).forEach(i -> assertEquals(true, map.get(sort.key(i % 50 * 20))));
    for (boolean removes : List.of(true, false)) {
      List<Batch<Object, Object>> held = new ArrayList<>(List.of(new Batch<>()));
      for (int i = 1; i < 1_000; i++) {
        held.get(0).put(watched.apply(sort.key(i)), watched.apply(new Object()));
        held.get(0).remove(sort.key(removes ? i : 0));
      }
      assertEquals(removes, map.apply(held.remove(0).expect(sort.key(0), removes)));
    }
    System.gc();
    gone.forEach(reference -> assertNull(reference.get()));
    assertEquals(1, map.size());
  }

  @ParameterizedTest
  @EnumSource
  void aLargeBatchEndsUnderConstantWritesAndLeavesOrdinaryLeaves(KeySort sort) {
    int count = Fixtures.FULL_SIZE || sort == KeySort.LONG ? 100_000 : 5_000;
    List<Object> keys = sort.keys(2 * count);
    ConcurrentSplayListMap<Object, Integer> map = sort.map();
    for (String writes : List.of("inserts", "updates", "removals")) {
      Integer value = Map.of("inserts", 1, "updates", 2).get(writes);
      Batch<Object, Integer> batch = new Batch<>();
      for (int i : Fixtures.shuffled(count)) {
        if (value == null) {
          batch.remove(keys.get(2 * i));
        } else {
          batch.put(keys.get(2 * i), value);
        }
      }
      try (Busy writer =
          new Busy(
              round ->
                  map.compute(
                      keys.get(2 * random.nextInt(count) + 1),
                      (key, old) -> old == null ? -1 : null))) {
        assertTrue(map.apply(batch));
        assertTrue(writer.rounds() > 0);
      }
      // Writers that clash can call a truce, in which any leaf may grow so far.
      Internals.assertOrdinaryLeaves(map, 4 * Limits.DEFAULT.capacity());
      IntStream.range(0, count).forEach(i -> assertEquals(value, map.get(keys.get(2 * i))));
      assertEquals(map.values().stream().count(), map.size());
    }
  }

  /** The polls bury the nodes that the batch's one huge leaf is being split into. */
  @Test
  void aLargeBatchLeavesOrdinaryLeavesBesideAPoller() {
    Batch<Integer, Integer> batch = new Batch<>();
    IntStream.range(0, 50_000).forEach(key -> batch.put(key, key));
    for (int round = 0; round < scaled(12, 200); round++) {
      ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>();
      try (Busy poller = new Busy(poll -> map.pollFirstEntry())) {
        assertTrue(map.apply(batch));
        assertTrue(poller.rounds() > 0);
      }
      Internals.assertOrdinaryLeaves(map, 4 * Limits.DEFAULT.capacity());
    }
  }

  /** Two threads move a token, by batches, among keys whose values are 0. */
  @ParameterizedTest
  @EnumSource
  void noReaderSeesHalfABatch(KeySort sort) {
    List<Object> keys = sort.keys(400);
    ConcurrentSplayListMap<Object, Integer> map = sort.map();
    IntStream.range(1, 200).forEach(i -> map.put(keys.get(2 * i), 0));
    map.put(keys.get(0), 1); // The first entry says where the token is.
    map.put(keys.get(1), -1);
    Runnable move =
        () -> {
          int from = map.firstEntry().getValue();
          int to = (from + 74) % keys.size();
          map.apply(
              new Batch<Object, Integer>()
                  .expect(keys.get(0), from)
                  .put(keys.get(0), to)
                  .remove(keys.get(from))
                  .put(keys.get(to), -1));
        };
    try (Busy one = new Busy(round -> move.run());
        Busy other = new Busy(round -> move.run())) {
      int rounds = scaled(1_000, 300_000);
      for (int reads = 0; reads < 100 || one.rounds() + other.rounds() < rounds; reads++) {
        try (var then = map.openSnapshot()) {
          assertEquals(-1, then.get(keys.get(then.get(keys.get(0)))));
          assertEquals(201, then.size());
        }
      }
    }
    assertEquals(201, map.size());
  }
}
