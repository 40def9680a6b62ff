package org.splaylist.bench.drive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Load;
import org.splaylist.bench.plan.Mode;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Source;
import org.splaylist.bench.plan.Subject;

/** Each peer's consistent scan really is one, so none is timed for less work than the others. */
class ConsistentTest {
  private static final Load LOAD = new Load(Op.CONSISTENT_SCAN, Keys.LONG, Source.UNIFORM, 1);

  @ParameterizedTest
  @EnumSource(names = {"SPLAY", "JDK", "SNAPTREE"})
  @SuppressWarnings("ThreadPriorityCheck") // The writer needs a core, to end or to block.
  void aScanDoesNotSeeAWriteThatStartsAfterIt(Peer peer) throws InterruptedException {
    Map<Object, Object> map = Maps.empty(Subject.settled(LOAD, peer, Mode.SMOKE), null);
    map.put(1L, Maps.VALUE);
    Consistent consistent = Consistent.of(map);
    Thread writer = new Thread(() -> consistent.put(1L));
    consistent.read(
        (instant, key) -> {
          writer.start();
          while (writer.isAlive() && writer.getState() != Thread.State.WAITING) {
            Thread.yield();
          }
          assertEquals(Maps.VALUE, instant.get(key));
          return 1;
        },
        1L);
    writer.join();
    assertNotEquals(Maps.VALUE, map.get(1L));
  }
}
