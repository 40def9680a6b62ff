package org.splaylist.logs.run;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.splaylist.internal.list.Leaf;

/** The objects that are shared: the map, and all that has ever been reachable from it. */
final class SharedMemory {
  enum Sharing {
    PRIVATE,
    MUTABLE,
    /** An array to which no store is allowed, so the order of its loads cannot matter. */
    CONSTANT
  }

  /** The library replaces an array of these whole, as it does a leaf's. */
  private static final Set<String> CONSTANT_ARRAYS = Set.of("Version[]", "Hold[]", "Change[]");

  private final IdentityHashMap<Object, Sharing> shared = new IdentityHashMap<>(1024);

  Sharing sharingOf(@Nullable Object object) {
    return shared.getOrDefault(object, Sharing.PRIVATE);
  }

  /** Shares all that an object reaches, and reports each newcomer that has mutable fields. */
  void share(@Nullable Object object, BiConsumer<Object, Map<String, @Nullable Object>> report) {
    if (object == null || !canChange(object) || shared.containsKey(object)) {
      return;
    }
    boolean constant = CONSTANT_ARRAYS.contains(object.getClass().getSimpleName());
    shared.put(object, constant ? Sharing.CONSTANT : Sharing.MUTABLE);
    if (object instanceof Object[] elements) {
      for (Object element : elements) {
        share(element, report);
      }
    }
    Map<String, @Nullable Object> fields = new HashMap<>();
    for (Map.Entry<String, Field> field : Fields.of(object).entrySet()) {
      Object value = Fields.read(object, field.getKey());
      if (object instanceof Leaf<?, ?> && value != null && value.getClass().isArray()) {
        shared.put(value, Sharing.CONSTANT);
      }
      share(value, report);
      if (!Modifier.isFinal(field.getValue().getModifiers())) {
        fields.put(field.getKey(), value);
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
        || !Fields.of(object).isEmpty()
        || object instanceof Collection<?>
        || object instanceof Map<?, ?>
        || type.getPackageName().startsWith("java.util.concurrent");
  }
}
