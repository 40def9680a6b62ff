package org.splaylist.specs.probe;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.splaylist.ConcurrentSplayListMap;
import org.splaylist.internal.index.Index;
import org.splaylist.internal.index.Tower;
import org.splaylist.internal.key.Kinds;
import org.splaylist.internal.list.Node;
import org.splaylist.internal.map.Limits;
import org.splaylist.internal.map.SplayList;

/** Every reach past the library's access rules, which works only on the class path. */
@SuppressWarnings("unchecked") // A map holds only its own list and nodes.
final class Internals {
  private static final Class<?> HINTS_CLASS = field(SplayList.class, "hints").getType();

  static final VarHandle POTENTIAL = handle(Tower.class, "potential");
  static final VarHandle LOCKED = handle(Tower.class, "locked");
  static final VarHandle DEPTH = handle(Tower.class, "depth");
  static final VarHandle OWNER = handle(Tower.class, "owner");
  static final VarHandle RIGHT = handle(Tower.class, "right");
  static final VarHandle DOWN = handle(Tower.class, "down");
  static final VarHandle PEAK_HITS = handle(Index.class, "peakHits");
  static final VarHandle NODES = handle(Index.class, "nodes");

  private static final VarHandle LIST = handle(ConcurrentSplayListMap.class, "list");
  private static final VarHandle HINTS = handle(SplayList.class, "hints");
  private static final VarHandle INDEX = handle(HINTS_CLASS, "index");
  private static final VarHandle TABLE = handle(HINTS_CLASS, "table");
  private static final VarHandle REBALANCER = handle(HINTS_CLASS, "rebalancer");
  private static final VarHandle OVERDUE = handle(REBALANCER.varType(), "overdue");
  private static final VarHandle INCOMPLETE = handle(REBALANCER.varType(), "queueIsIncomplete");
  private static final VarHandle TRUCE = handle(REBALANCER.varType(), "truceLeft");
  private static final VarHandle CLOCK = handle(REBALANCER.varType(), "hand");
  private static final VarHandle HAND = handle(CLOCK.varType(), "hand");
  private static final VarHandle LAST = handle(HINTS_CLASS, "last");

  private static final Method LIMITS = method(SplayList.class, "limits");
  private static final Method HINTS_OR_NEW = method(SplayList.class, "hintsOrNew");
  private static final Method FIND_HOT = method(TABLE.varType(), "find");
  private static final Method WITHDRAW_OVERDUE = method(REBALANCER.varType(), "withdrawOverdue");
  private static final VarHandle REFERENCE = handle(HINTS_CLASS, "reference");

  private Internals() {}

  static <K, V> SplayList<K, V> list(ConcurrentSplayListMap<K, V> map) {
    return (SplayList<K, V>) LIST.get(map);
  }

  static <K, V> ConcurrentSplayListMap<K, V> mapOver(SplayList<K, V> list) {
    ConcurrentSplayListMap<K, V> map = new ConcurrentSplayListMap<>();
    LIST.set(map, list);
    return map;
  }

  static Limits limits(SplayList<?, ?> list) {
    return (Limits) Objects.requireNonNull(call(LIMITS, list));
  }

  private static @Nullable Object hints(SplayList<?, ?> list) {
    return HINTS.getVolatile(list);
  }

  /** Returns null if the map has no hints. */
  static @Nullable Index index(SplayList<?, ?> list) {
    Object hints = hints(list);
    return hints == null ? null : (Index) INDEX.get(hints);
  }

  /** Returns the index that these nodes are about to be put in, and ranks them for it. */
  static <K, V> Index indexFor(SplayList<K, V> list, List<Node<K, V>> nodes) {
    Object hints = call(HINTS_OR_NEW, list, nodes.isEmpty() ? list.head : nodes.get(0));
    nodes.forEach(node -> node.rankBeside(list.order(), (String) REFERENCE.get(hints)));
    if (!nodes.isEmpty()) {
      Node<K, V> last = list.head;
      for (Node<K, V> next = last; next != null; next = next.leaf().next()) {
        last = next;
      }
      LAST.setVolatile(hints, last);
    }
    return (Index) INDEX.get(hints);
  }

  static <K, V> Node<K, V> hand(SplayList<K, V> list) {
    Object hints = hints(list);
    return hints == null
        ? list.head
        : (Node<K, V>) HAND.getVolatile(CLOCK.get(REBALANCER.get(hints)));
  }

  static <K, V> void setHand(SplayList<K, V> list, Node<K, V> node) {
    HAND.setVolatile(CLOCK.get(REBALANCER.get(call(HINTS_OR_NEW, list, node))), node);
  }

  static <K, V> Collection<Node<K, V>> overdue(SplayList<K, V> list) {
    Object hints = hints(list);
    return hints == null ? List.of() : (Collection<Node<K, V>>) OVERDUE.get(REBALANCER.get(hints));
  }

  /** Returns whether the map knows that it must look for dead nodes which it could not queue. */
  static boolean willRefillQueue(SplayList<?, ?> list) {
    Object hints = hints(list);
    return hints != null && (boolean) INCOMPLETE.get(REBALANCER.get(hints));
  }

  static void endTruce(SplayList<?, ?> list) {
    Object hints = hints(list);
    if (hints != null) {
      TRUCE.set(REBALANCER.get(hints), 0);
    }
  }

  /** Does what ends each pass. */
  static void withdrawOverdue(SplayList<?, ?> list) {
    Object hints = hints(list);
    if (hints != null) {
      call(WITHDRAW_OVERDUE, REBALANCER.get(hints));
    }
  }

  static void dropTable(SplayList<?, ?> list) {
    Object hints = hints(list);
    if (hints != null) {
      TABLE.setVolatile(hints, null);
    }
  }

  /** Returns the table's arrays of references, whatever their names. */
  static List<@Nullable Object[]> tableArrays(SplayList<?, ?> list) {
    Object hints = hints(list);
    Object table = hints == null ? null : TABLE.getVolatile(hints);
    List<@Nullable Object[]> arrays = new ArrayList<>();
    if (table != null) {
      for (Field field : table.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && get(field, table) instanceof Object[] all) {
          arrays.add(all);
        }
      }
    }
    return arrays;
  }

  /** Returns whether a search that went by the node's rank would be going by this key's. */
  static <K> boolean hasRankOf(SplayList<K, ?> list, Node<K, ?> node, K key) {
    if (node.kind() == Kinds.OPAQUE) {
      return true;
    } else if (node.kind() != list.order().kind(key)) {
      return false;
    } else if (node.kind() != Kinds.TEXT) {
      return node.rank() == list.order().rank(key, node.kind());
    }
    return !node.isIndexed()
        || node.rank() == list.order().rankBeside(key, (String) REFERENCE.get(hints(list)));
  }

  static <K> boolean tableAnswers(SplayList<K, ?> list, K key) {
    Object hints = hints(list);
    Object table = hints == null ? null : TABLE.getVolatile(hints);
    byte kind = list.order().kind(key);
    return table != null
        && call(FIND_HOT, table, list, key, kind, list.order().rank(key, kind), null) != null;
  }

  private static @Nullable Object get(Field field, Object holder) {
    try {
      field.setAccessible(true);
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }

  private static @Nullable Object call(Method method, Object receiver, @Nullable Object... with) {
    try {
      return method.invoke(receiver, with);
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(method + " failed", e);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot call " + method, e);
    }
  }

  private static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError(type + " has no field " + name, e);
    }
  }

  static VarHandle handle(Class<?> type, String name) {
    try {
      return MethodHandles.privateLookupIn(type, MethodHandles.lookup())
          .unreflectVarHandle(field(type, name));
    } catch (IllegalAccessException e) {
      throw new LinkageError(type + " is not on the class path", e);
    }
  }

  private static Method method(Class<?> type, String name) {
    for (Method method : type.getDeclaredMethods()) {
      if (method.getName().equals(name)) {
        method.setAccessible(true);
        return method;
      }
    }
    throw new LinkageError(type + " has no method " + name);
  }
}
