package org.splaylist.logs.run;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Leaf;
import org.splaylist.logs.bytecode.InstrumentingLoader;

/** The objects that are shared: the map, and all that has ever been reachable from it. */
final class SharedMemory {
  enum Sharing {
    PRIVATE,
    MUTABLE,
    /** A leaf's array. No store to one is allowed, so the order of its loads cannot matter. */
    CONSTANT
  }

  private record Slot(Field field, String member) {}

  /** The library's fields in each class. */
  private static final ClassValue<List<Slot>> SLOTS =
      new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
          List<Slot> slots = new ArrayList<>();
          for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            boolean library = InstrumentingLoader.isLibrary(owner.getName());
            for (Field field : library ? owner.getDeclaredFields() : new Field[0]) {
              // The empty twin is another list, which the map takes up only when memory runs out.
              if (!Modifier.isStatic(field.getModifiers())
                  && !field.getName().equals("emptyTwin")) {
                field.setAccessible(true);
                slots.add(new Slot(field, owner.getSimpleName() + "." + field.getName()));
              }
            }
          }
          return List.copyOf(slots);
        }
      };

  private final IdentityHashMap<Object, Sharing> shared = new IdentityHashMap<>(1024);

  Sharing sharingOf(@Nullable Object object) {
    return shared.getOrDefault(object, Sharing.PRIVATE);
  }

  /** Shares all that an object reaches, and reports each newcomer that has mutable fields. */
  void share(@Nullable Object object, BiConsumer<Object, Map<String, @Nullable Object>> report) {
    if (object == null || !canChange(object) || shared.containsKey(object)) {
      return;
    }
    shared.put(object, Sharing.MUTABLE);
    if (object instanceof Object[] elements) {
      for (Object element : elements) {
        share(element, report);
      }
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    for (Slot slot : SLOTS.get(object.getClass())) {
      Object value = read(slot.field, object);
      if (object instanceof Leaf<?, ?> && value != null && value.getClass().isArray()) {
        shared.put(value, Sharing.CONSTANT);
      }
      share(value, report);
      if (!Modifier.isFinal(slot.field.getModifiers())) {
        fields.put(slot.member, value);
      }
    }
    if (!fields.isEmpty()) {
      report.accept(object, fields);
    }
  }

  /** Keys, values and the checker's own objects are not the library's memory. */
  private static boolean canChange(Object object) {
    Class<?> type = object.getClass();
    return type.isArray()
        || !SLOTS.get(type).isEmpty()
        || object instanceof Collection<?>
        || object instanceof Map<?, ?>
        || type.getPackageName().startsWith("java.util.concurrent");
  }

  private static @Nullable Object read(Field field, Object object) {
    try {
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }
}
