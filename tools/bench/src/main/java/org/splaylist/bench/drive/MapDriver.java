package org.splaylist.bench.drive;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.splaylist.bench.cbtree.CbTree;
import org.splaylist.bench.load.Driver;
import org.splaylist.bench.load.Script;
import org.splaylist.bench.load.Worker;
import org.splaylist.bench.plan.Keys;
import org.splaylist.bench.plan.Op;
import org.splaylist.bench.plan.Peer;
import org.splaylist.bench.plan.Subject;

/** Fills a map, and picks the loop for its load. */
public final class MapDriver implements Driver {
  private final Subject subject;
  private final Script script;
  private final Supplier<Map<Object, Object>> maker;
  private final Growth growth;
  private final AtomicLong greatestKey = new AtomicLong();

  /** About the distance from the least key to the greatest. */
  private final long span;

  private Map<Object, Object> map;

  /** Made on demand, because a baseline may have no snapshots. */
  private @Nullable Consistent consistent;

  public MapDriver(Subject subject, Script script) {
    this(subject, script, maker(subject));
  }

  /** Takes its empty maps from {@code maker}, which may give them a counting comparator. */
  public MapDriver(Subject subject, Script script, Supplier<Map<Object, Object>> maker) {
    this(subject, script, maker, grows(subject) ? maker.get() : filled(maker, script));
  }

  private MapDriver(
      Subject subject,
      Script script,
      Supplier<Map<Object, Object>> maker,
      Map<Object, Object> map) {
    this.subject = subject;
    this.script = script;
    this.maker = maker;
    Op op = subject.load().op();
    List<Object> inserted =
        op == Op.ASCENDING ? script.stored.stream().sorted().toList() : script.stored;
    this.growth = new Growth(maker, inserted);
    if (op == Op.QUEUE || op == Op.WINDOW) {
      script.stored.forEach(key -> greatestKey.accumulateAndGet((Long) key, Math::max));
    }
    this.span = (long) subject.load().size() * subject.load().keys().meanGap();
    this.map = map;
  }

  private static boolean grows(Subject subject) {
    return subject.load().op() == Op.ASCENDING || subject.load().op() == Op.SHUFFLED;
  }

  private static Supplier<Map<Object, Object>> maker(Subject subject) {
    Comparator<Object> order = subject.load().keys().comparator();
    return () -> Maps.empty(subject, order);
  }

  /** Each key is made just before its entry, as in an application, and so lies beside it. */
  static Map<Object, Object> filled(Supplier<Map<Object, Object>> maker, Script script) {
    Map<Object, Object> filled = maker.get();
    for (Object key : script.stored) {
      filled.put(Keys.copy(key), Maps.VALUE);
    }
    return filled;
  }

  @Override
  public synchronized void refill() {
    map = filled(maker, script);
    consistent = null;
  }

  @Override
  public Map<Object, Object> map() {
    return grows(subject) ? growth.map() : map;
  }

  @Override
  public Driver under(Subject next, Script nextScript) {
    return new MapDriver(next, nextScript, maker, map());
  }

  @Override
  public Worker worker(int thread, int threads, int start) {
    int length = script.accesses.length;
    int place = Math.floorMod(start + (long) thread * length / threads, length);
    return switch (subject.load().op()) {
      case GET -> new Loops.Get(mapFor(thread), script, place);
      case GET_NEW_STRING -> new Loops.GetNewString(map, script, place);
      case FLOOR -> new Loops.Floor(sorted(), script, place);
      case MOSTLY_READS, PAPER_MIX -> new Loops.Mix(map, script, place);
      case PUT -> new Loops.Put(map, script, place);
      case MERGE -> new Loops.Merge(map, script, place);
      case CHURN -> new Loops.Churn(map, script, place);
      case ASCENDING, SHUFFLED -> new Loops.Grow(growth, script);
      case QUEUE -> new Loops.Queue(sorted(), greatestKey, script);
      case PRIORITY_QUEUE -> new Loops.Reschedule(sorted(), span, script);
      case WINDOW -> new Loops.Window(sorted(), greatestKey, span, script);
      case SCAN_UP, SCAN_MOVED -> new Loops.Scan(sorted(), script, place);
      case SCAN_DOWN -> new Loops.Scan(sorted().descendingMap(), script, place);
      case BUILD -> new Loops.Build(maker, script, place);
      case FILL_SCAN -> new Loops.FillScan(maker, script);
      case FILL_READ -> new Loops.FillRead(maker, script);
      case CONSISTENT_SCAN -> writerOrScanner(thread, Loops::scanFrom, place);
      case CONSISTENT_WHOLE_SCAN ->
          writerOrScanner(thread, (instant, key) -> Loops.scanAll(instant), place);
      case BATCH_OF_2 -> new ConsistentLoops.Batches(consistent(), 2, script, place);
      case BATCH_OF_100 -> new ConsistentLoops.Batches(consistent(), 100, script, place);
    };
  }

  private Worker writerOrScanner(int thread, Consistent.Reader reader, int place) {
    return subject.load().op().scansOn(thread)
        ? new ConsistentLoops.Scan(consistent(), reader, script, place)
        : new ConsistentLoops.Put(consistent(), script, place);
  }

  /** All workers get the same one, since it may have a lock. */
  private synchronized Consistent consistent() {
    if (consistent == null) {
      consistent = Consistent.of(map);
    }
    return consistent;
  }

  /** In the unfair CBTree, only the first thread counts and rotates. */
  private Map<Object, Object> mapFor(int thread) {
    return thread > 0 && subject.peer() == Peer.CBTREE_UNFAIR
        ? ((CbTree<Object, Object>) map).withoutCounting()
        : map;
  }

  private NavigableMap<Object, Object> sorted() {
    return (NavigableMap<Object, Object>) map;
  }
}
