package org.splaylist.logs.run;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.splaylist.logs.bytecode.InstrumentingLoader;

/** Reaches the library's fields by their names, {@code Class.name}. No such access is logged. */
public final class Fields {
  private static final ClassValue<Map<String, Field>> BY_NAME =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new LinkedHashMap<>();
          for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            boolean library = InstrumentingLoader.isLibrary(owner.getName());
            for (Field field : library ? owner.getDeclaredFields() : new Field[0]) {
              // The empty twin is another list, which the map takes up only when memory runs out.
              if (!Modifier.isStatic(field.getModifiers())
                  && !field.getName().equals("emptyTwin")) {
                field.setAccessible(true);
                fields.put(owner.getSimpleName() + "." + field.getName(), field);
              }
            }
          }
          return fields;
        }
      };

  private Fields() {}

  static Map<String, Field> of(Object object) {
    return BY_NAME.get(object.getClass());
  }

  public static @Nullable Object read(Object object, String name) {
    try {
      return requireNonNull(of(object).get(name), name).get(object);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + name, e);
    }
  }

  static void write(Object object, String name, Object value) {
    try {
      requireNonNull(of(object).get(name), name).set(object, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot write " + name, e);
    }
  }
}
