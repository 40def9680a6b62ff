package org.splaylist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splaylist.Fixtures.fill;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splaylist.internal.map.Settings;

class SerialFormTest {
  /** The objects in version-1.ser. That file never changes: every release must open it. */
  static List<Object> samples() {
    ConcurrentSplayListMap<String, Integer> map =
        ConcurrentSplayListMap.<String>builder()
            .comparator(String.CASE_INSENSITIVE_ORDER)
            .rebalancingProbability(0.25)
            .ageing(false)
            .build();
    map.put("b", 2);
    map.put("A", 1);
    map.put("c", 3);
    ConcurrentSplayListSet<Long> set = new ConcurrentSplayListSet<>(List.of(30L, 10L, 20L));
    return List.of(map, map.subMap("a", false, "C", true).descendingMap(), set, set.headSet(30L));
  }

  static byte[] write(Object object) throws IOException {
    return write(object, UnaryOperator.identity());
  }

  private static byte[] write(Object object, UnaryOperator<Object> tamper) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object original) {
            return tamper.apply(original);
          }
        }) {
      out.writeObject(object);
    }
    return bytes.toByteArray();
  }

  static Object read(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
  }

  private static byte[] stored() throws IOException {
    try (InputStream in = SerialFormTest.class.getResourceAsStream("version-1.ser")) {
      return in.readAllBytes();
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void theStoredSampleOpensWhole() throws Exception {
    Object[] objects = (Object[]) read(stored());
    assertEquals("[{A=1, b=2, c=3}, {c=3, b=2}, [10, 20, 30], [10, 20]]", Arrays.toString(objects));
    ConcurrentSplayListMap<String, Integer> map =
        (ConcurrentSplayListMap<String, Integer>) objects[0];
    assertEquals(
        new Settings<>(String.CASE_INSENSITIVE_ORDER, 0.25, false, true), map.list.settings());

    Map<String, Integer> view = (Map<String, Integer>) objects[1];
    assertEquals(2, view.remove("B"));
    assertEquals(2, map.size());
    assertThrows(IllegalArgumentException.class, () -> view.put("a", 0));
    assertTrue(((Set<Long>) objects[3]).add(5L));
    assertEquals(Set.of(5L, 10L, 20L, 30L), objects[2]);
  }

  @Test
  void theFormWrittenIsTheStoredOne() throws IOException {
    assertArrayEquals(stored(), write(samples().toArray()));
  }

  @Test
  void theFormHoldsNoLayout() throws IOException {
    Map<Integer, Integer> map = fill(Fixtures.eager(null), 100);
    byte[] before = write(map);
    IntStream.range(0, 1_000).forEach(i -> assertEquals(i % 3, map.get(i % 3)));
    assertArrayEquals(before, write(map));
  }

  private static void assertRefused(String message, byte[] bytes) {
    String actual = assertThrows(InvalidObjectException.class, () -> read(bytes)).getMessage();
    assertTrue(actual.contains(message), actual);
  }

  private static byte[] swapping(Object root, Object original, Object replacement)
      throws IOException {
    return write(root, object -> original.equals(object) ? replacement : object);
  }

  private static byte[] patched(byte[] bytes, String from, String to) {
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    assertTrue(text.contains(from));
    return text.replace(from, to).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Test
  void badStreamsAreRefusedWithTheReason() throws IOException {
    ConcurrentSplayListMap<String, String> map =
        new ConcurrentSplayListMap<>(Map.of("a", "x", "b", "y"));
    assertRefused("do not strictly ascend", swapping(map, "a", "c"));
    assertRefused("do not strictly ascend", swapping(map, "a", "b"));
    assertRefused("cannot be compared", swapping(map, "a", 1));
    assertRefused(
        "cannot be compared", swapping(new ConcurrentSplayListSet<>(Set.of("a")), "a", new int[0]));
    assertRefused("a value is null", swapping(map, "x", null));
    assertRefused("bounds are out of order", swapping(map.subMap("m", "n"), "m", "z"));
    assertRefused("the view's map is a java.lang.String", swapping(map.headMap("a"), map, "text"));
    assertRefused(
        "the set's map is a java.util",
        swapping(new ConcurrentSplayListSet<>(), Map.of(), new ConcurrentSkipListMap<>()));
    assertRefused(
        "the comparator is a java.lang.String",
        swapping(samples().get(0), String.CASE_INSENSITIVE_ORDER, "text"));
    for (Object sample : samples()) {
      assertRefused("has version 3", patched(write(sample), "w\4\0\0\0\1", "w\4\0\0\0\3"));
    }
    assertRefused("probability", patched(write(samples().get(0)), "?\320\0", "@\320\0"));
  }

  @Test
  void aStreamCutAnywhereIsRefused() throws IOException {
    byte[] whole = write(samples().get(1));
    for (int length = 0; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThrows(IOException.class, () -> read(cut));
    }
  }

  /** The stream is cut in half, so a reader that went on past the fault would meet its end. */
  @Test
  void keysOfTheJdksClassesAreRefusedAsSoonAsTheyAreOutOfOrder() throws IOException {
    ToLongFunction<Integer> prefix = (ToLongFunction<Integer> & Serializable) key -> key;
    for (Map<Integer, Integer> map :
        List.<Map<Integer, Integer>>of(
            new ConcurrentSplayListMap<>(),
            new ConcurrentSplayListMap<>(Comparator.reverseOrder()),
            ConcurrentSplayListMap.<Integer>builder().keyPrefix(prefix).build())) {
      fill(map, 1_000);
      int early = List.copyOf(map.keySet()).get(100);
      assertRefused("do not strictly ascend", firstHalf(swapping(map, early, 500)));
      assertRefused("cannot be compared", firstHalf(swapping(map, early, "text")));
    }
  }

  private static byte[] firstHalf(byte[] bytes) {
    return Arrays.copyOf(bytes, bytes.length / 2);
  }

  /** Comparators that keep duplicates, because they never return 0. */
  enum NeverEqual implements Comparator<Integer> {
    LESS,
    LESS_OR_EQUAL;

    @Override
    public int compare(Integer first, Integer second) {
      return first < second || (this == LESS_OR_EQUAL && first.equals(second)) ? -1 : 1;
    }
  }

  @ParameterizedTest
  @CsvSource({"LESS, 1", "LESS, 3", "LESS_OR_EQUAL, 1", "LESS_OR_EQUAL, 3"})
  void aComparatorMayNeverReturnZero(NeverEqual order, int copies) throws Exception {
    NavigableMap<Integer, Integer> jdk = new ConcurrentSkipListMap<>(order);
    NavigableMap<Integer, Integer> map = new ConcurrentSplayListMap<>(order);
    NavigableSet<Integer> set = new ConcurrentSplayListSet<>(order);
    for (int number : Fixtures.shuffled(300)) {
      jdk.put(number / copies, number);
      map.put(number / copies, number);
      set.add(number / copies);
    }
    assertEquals(jdk.toString(), copyOf(map).toString());
    assertEquals(jdk.keySet().toString(), copyOf(set).toString());
    assertEquals(map.subMap(10, 20).toString(), copyOf(map.subMap(10, 20)).toString());
    assertEquals(set.headSet(20).toString(), copyOf(set.headSet(20)).toString());
    assertRefused("do not strictly ascend", swapping(set, 50, 5));
  }

  @Test
  void aComparatorThatCannotBeStoredIsReported() {
    assertThrows(
        NotSerializableException.class,
        () -> write(new ConcurrentSplayListMap<Integer, Integer>(Integer::compare)));
  }

  private static final class Member implements Comparable<Member>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final Map<Member, Object> club;
    final String name;

    Member(Map<Member, Object> club, String name) {
      this.club = club;
      this.name = name;
      club.put(this, club);
    }

    @Override
    public int compareTo(Member other) {
      return name.compareTo(other.name);
    }
  }

  @Test
  void keysAndValuesMayReferToTheirMap() throws Exception {
    Member first = new Member(new ConcurrentSplayListMap<>(), "first");
    Member copy = (Member) read(write(new Member(first.club, "second")));
    assertEquals(2, copy.club.size());
    assertSame(copy.club, copy.club.get(copy));
  }

  private interface Hook<T> extends Serializable {
    void run(T object);
  }

  /** Runs a hook on what it holds, as the last step of being read. */
  @SuppressWarnings("serial") // What it holds is serializable.
  private static final class Owner<T> implements Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final T held;
    final Hook<T> hook;

    Owner(T held, Hook<T> hook) {
      this.held = held;
      this.hook = hook;
    }

    @Serial
    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      in.defaultReadObject();
      hook.run(held);
    }
  }

  private static final class Job implements Comparable<Job>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    volatile int due;

    Job(int due) {
      this.due = due;
    }

    @Override
    public int compareTo(Job other) {
      return Integer.compare(due, other.due);
    }
  }

  @SuppressWarnings("unchecked")
  private static <T> T copyOf(T object) throws IOException, ClassNotFoundException {
    return (T) read(write(object));
  }

  private static NavigableSet<Job> jobs(int count) {
    return new ConcurrentSplayListSet<>(IntStream.range(0, count).mapToObj(Job::new).toList());
  }

  private static List<Integer> dues(Collection<Job> jobs) {
    return jobs.stream().map(job -> job.due).toList();
  }

  private static void postponeFirst(NavigableSet<Job> jobs) {
    Job job = jobs.pollFirst();
    job.due = jobs.last().due + 1;
    jobs.add(job);
  }

  @Test
  void anOwnerMayPollAKeyChangeItAndPutItBack() throws Exception {
    for (int count : new int[] {2, 100}) {
      NavigableSet<Job> copy = copyOf(new Owner<>(jobs(count), SerialFormTest::postponeFirst)).held;
      assertEquals(IntStream.rangeClosed(1, count).boxed().toList(), dues(copy));
      assertTrue(copy.containsAll(List.copyOf(copy)));
    }
  }

  @Test
  void anOwnerMayChangeAKeyThatItDropsOrThatBoundsAView() throws Exception {
    Hook<NavigableSet<Job>> drop = jobs -> jobs.pollLast().due = -1;
    assertEquals(List.of(0, 1), dues(copyOf(new Owner<>(jobs(3), drop)).held));

    NavigableSet<Job> jobs = jobs(3);
    List<NavigableSet<Job>> both =
        List.of(jobs, jobs.subSet(jobs.first(), true, jobs.last(), true));
    Hook<List<NavigableSet<Job>>> postpone = sets -> postponeFirst(sets.get(0));
    assertEquals(List.of(1, 2, 3), dues(copyOf(new Owner<>(both, postpone)).held.get(0)));
  }

  private static final AtomicBoolean READING = new AtomicBoolean();
  private static CompletableFuture<Void> worker;

  @Test
  void anOwnerMayStartAThreadThatReschedulesKeys() throws Exception {
    Hook<NavigableSet<Job>> start =
        jobs -> {
          CompletableFuture<Void> started = new CompletableFuture<>();
          worker =
              CompletableFuture.runAsync(
                  () -> {
                    started.complete(null);
                    // A scan could follow an endless worker for ever.
                    for (int i = 0; i < 100_000 && READING.get(); i++) {
                      postponeFirst(jobs);
                    }
                  });
          started.join();
        };
    byte[] bytes = write(new Owner<>(jobs(3), start));
    for (int round = 0; round < 1_000; round++) {
      READING.set(true);
      Owner<?> copy;
      try {
        copy = (Owner<?>) read(bytes);
      } finally {
        READING.set(false);
        worker.join();
      }
      assertEquals(3, ((Set<?>) copy.held).size());
    }
  }

  @Test
  void anOwnerThatReschedulesAKeyWithAPrefixKeepsItsIterator() throws Exception {
    ToLongFunction<Job> prefix = (ToLongFunction<Job> & Serializable) job -> job.due;
    NavigableSet<Job> jobs = ConcurrentSplayListMap.<Job>builder().keyPrefix(prefix).buildSet();
    jobs.addAll(jobs(3));
    List<Object> held = new ArrayList<>(List.of(jobs));
    Hook<List<Object>> postpone =
        list -> {
          @SuppressWarnings("unchecked")
          NavigableSet<Job> set = (NavigableSet<Job>) list.get(0);
          postponeFirst(set);
          list.add(set.iterator());
        };
    List<Object> copy = copyOf(new Owner<>(held, postpone)).held;
    ((Set<?>) copy.get(0)).remove(new Job(2));
    List<Job> met = new ArrayList<>();
    ((Iterator<?>) copy.get(1)).forEachRemaining(job -> met.add((Job) job));
    assertEquals(List.of(1, 3), dues(met));
  }

  /** Returns a map with a prefix, whose last value gives one of its keys the number it lacks. */
  private static NavigableMap<Job, Object> finishedByItsLastValue(int unfinished, int meanwhile)
      throws IOException, ClassNotFoundException {
    ToLongFunction<Job> prefix = (ToLongFunction<Job> & Serializable) job -> job.due;
    NavigableMap<Job, Object> map = ConcurrentSplayListMap.<Job>builder().keyPrefix(prefix).build();
    IntStream.range(0, 100).forEach(i -> map.put(new Job(2 * i), "value"));
    Job late = map.ceilingKey(new Job(2 * unfinished));
    map.put(map.lastKey(), new Owner<>(late, job -> job.due = 2 * unfinished));
    late.due = meanwhile;
    Hook<NavigableMap<Job, Object>> use =
        held -> held.keySet().forEach(job -> assertTrue(held.containsKey(new Job(job.due))));
    return copyOf(new Owner<>(map, use)).held;
  }

  @Test
  void theOwnerFindsAKeyThatALaterValueFinished() throws Exception {
    for (int unfinished = 0; unfinished < 100; unfinished++) {
      for (int meanwhile : new int[] {-1, 2 * unfinished - 2, 2 * unfinished - 1}) {
        assertEquals(100, finishedByItsLastValue(unfinished, meanwhile).size());
      }
    }
  }

  @Test
  void aKeyThatIsFinishedWithAPrefixOutOfOrderIsRefused() throws IOException {
    ToLongFunction<Job> isOdd = (ToLongFunction<Job> & Serializable) job -> job.due % 2;
    NavigableSet<Job> jobs = ConcurrentSplayListMap.<Job>builder().keyPrefix(isOdd).buildSet();
    jobs.addAll(List.of(new Job(0), new Job(2), new Job(4)));
    Hook<NavigableSet<Job>> finish = held -> held.higher(held.first()).due = 3;
    assertRefused("key prefix contradicts", write(new Owner<>(jobs, finish)));
  }

  @Test
  void anOwnerThatUsesABadMapDoesNotHideIt() throws IOException {
    NavigableSet<Job> jobs = jobs(100);
    Job middle = jobs.ceiling(new Job(50));
    Owner<?> owner = new Owner<>(jobs, SerialFormTest::postponeFirst);
    assertRefused("do not strictly ascend", swapping(owner, middle, new Job(10)));
  }

  @Test
  void aValueMayUseTheHalfReadMapAndItsViews() throws Exception {
    NavigableMap<String, Object> map = new ConcurrentSplayListMap<>(Map.of("a", "stored"));
    Hook<List<NavigableMap<String, Object>>> use =
        maps -> {
          for (NavigableMap<String, Object> each : maps) {
            each.clear();
            assertEquals("{}", each.toString());
          }
          maps.get(0).put("a", "early");
          maps.get(1).put("c", maps.get(0).keySet());
          maps.get(2).put("d", maps.get(1).descendingKeySet());
          assertEquals(3, maps.get(0).size());
        };
    map.put("b", new Owner<>(List.of(map, map.tailMap("b", true), map.descendingMap()), use));
    NavigableMap<String, Object> copy = copyOf(map);
    assertEquals(List.of("a", "b", "c", "d"), List.copyOf(copy.keySet()));
    assertEquals(4, copy.size());
    assertEquals("stored", copy.get("a"));
    assertEquals("[a, b, c, d] [d, c, b]", copy.get("c") + " " + copy.get("d"));
  }

  @Test
  void aValueFindsTheHalfReadMapInItsOwnOrder() throws Exception {
    NavigableMap<String, Object> map = new ConcurrentSplayListMap<>(String.CASE_INSENSITIVE_ORDER);
    Hook<NavigableMap<String, Object>> use =
        held -> {
          held.put("b", "early");
          assertEquals("early", held.get("B"));
        };
    map.put("a", new Owner<>(map, use));
    assertEquals(List.of("a", "b"), List.copyOf(copyOf(map).keySet()));
  }

  @Test
  void theOwnerSeesWhatAValueWrote() throws Exception {
    Map<String, Object> map = new ConcurrentSplayListMap<>();
    map.put("a", new Owner<>(map, held -> held.put("b", "early")));
    Hook<Map<String, Object>> take = held -> assertEquals("early", held.remove("b"));
    assertEquals(Set.of("a"), copyOf(new Owner<>(map, take)).held.keySet());
  }

  @Test
  void aWriteWaitsForAKeyThatIsNotYetRead() throws Exception {
    Map<Member, Object> club = new ConcurrentSplayListMap<>();
    Member root = new Member(club, "root");
    club.put(new Member(club, "first"), new Owner<>(club, held -> new Member(held, "guest")));
    assertEquals(
        List.of("first", "guest", "root"),
        copyOf(root).club.keySet().stream().map(member -> member.name).toList());
  }

  @SuppressWarnings("serial") // Its companion is serializable.
  private static final class Backwards implements Comparator<String>, Serializable {
    @Serial private static final long serialVersionUID = 1L;

    final List<Object> companions = new ArrayList<>();

    @Override
    public int compare(String first, String second) {
      return second.compareTo(first);
    }
  }

  @Test
  void theComparatorMayUseTheHalfReadMap() throws Exception {
    Backwards order = new Backwards();
    Map<String, Integer> map = new ConcurrentSplayListMap<>(order);
    map.put("b", 2);
    order.companions.add(new Owner<>(map, held -> held.put("a", held.size())));
    assertEquals("{b=2, a=0}", copyOf(map).toString());
  }

  @Test
  void theComparatorMayUseAViewOfTheHalfReadSet() throws Exception {
    Backwards order = new Backwards();
    NavigableSet<String> set = new ConcurrentSplayListSet<>(order);
    set.add("b");
    order.companions.add(new Owner<>(set.descendingSet(), held -> held.add("a")));
    assertEquals(List.of("b", "a"), List.copyOf(copyOf(set)));
  }
}
