package org.splaylist;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case fills the heap of a new JVM. It checks by hand, since an assertion would allocate. */
@Tag("slow")
class FullHeapTest {
  private static final int KEYS = 100_000;

  /** Keeps what fills the heap. */
  private static Object[] ballast;

  @ParameterizedTest
  @CsvSource({
    "read, Serial",
    "clear, G1",
    "clear one leaf, G1",
    "clear keys, Serial",
    "close, Serial"
  })
  void theMapCopes(String use, String collector) throws Exception {
    NewJvm.run(List.of("-Xmx16m", "-XX:+Use" + collector + "GC"), getClass(), use);
  }

  public static void main(String[] arguments) {
    boolean right =
        switch (arguments[0]) {
          case "read" -> reads();
          case "clear one leaf" -> clearsOneLeaf();
          case "close" -> closesTheLastSnapshot();
          default -> clears(arguments[0].equals("clear keys"));
        };
    System.exit(right ? 0 : 1);
  }

  private static void fillHeap() {
    for (int size = 1 << 16; size > 0; ) {
      try {
        Object[] more = new Object[size];
        more[0] = ballast;
        ballast = more;
      } catch (OutOfMemoryError full) {
        size /= 8;
      }
    }
  }

  /** No lookup has been made, so the map has yet to allocate its table. */
  private static boolean reads() {
    Integer[] keys = Fixtures.shuffled(KEYS).toArray(Integer[]::new);
    ConcurrentSplayListMap<Integer, Integer> map = new ConcurrentSplayListMap<>();
    for (Integer key : keys) {
      map.put(key, key);
    }
    boolean right = keys[0].equals(map.floorKey(keys[0]));
    fillHeap();
    for (Integer key : keys) {
      right &= key.equals(map.get(key)) && key.equals(map.floorKey(key));
    }
    ballast = null;
    return right;
  }

  private static boolean clears(boolean throughView) {
    ConcurrentSplayListMap<Long, long[]> map = new ConcurrentSplayListMap<>();
    Map<Long, long[]> tail = map.tailMap(0L);
    map.put(-1L, new long[0]);
    Iterator<Long> exhausted = map.headMap(0L).keySet().iterator();
    exhausted.next();
    Runnable clear = throughView ? map.keySet()::clear : map::clear;
    try {
      for (long key = 0; ; key++) {
        map.put(key, new long[4]);
      }
    } catch (OutOfMemoryError full) {
      fillHeap();
    }
    clear.run();
    boolean right = map.isEmpty() && tail.isEmpty();
    for (long key = 0; key < KEYS / 2; key++) {
      tail.put(key, new long[4]);
    }
    return right && map.size() == KEYS / 2 && !exhausted.hasNext();
  }

  private static boolean closesTheLastSnapshot() {
    ConcurrentSplayListMap<Integer, byte[]> map = new ConcurrentSplayListMap<>();
    map.put(0, new byte[6 << 20]);
    MapSnapshot<Integer, byte[]> then = map.openSnapshot();
    map.put(0, new byte[0]);
    fillHeap();
    then.close();
    map.put(1, new byte[1 << 20]);
    return map.size() == 2;
  }

  private static boolean clearsOneLeaf() {
    ConcurrentSplayListMap<Integer, byte[]> map = new ConcurrentSplayListMap<>();
    map.put(0, new byte[6 << 20]);
    fillHeap();
    map.clear();
    map.put(1, new byte[1 << 20]);
    return map.size() == 1;
  }
}
