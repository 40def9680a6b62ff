package org.splaylist.bench.load;

import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import org.splaylist.bench.plan.Subject;

/**
 * Gives a map its own copy of the timed loops, the library and the CBTree. The JIT compiler then
 * sees one class of map at each call, and the branches of one setting, as it would in a JVM that
 * ran nothing else.
 */
public final class Isolation extends ClassLoader {
  private static final String DRIVER = "org.splaylist.bench.drive.MapDriver";
  private static final Set<String> COPIED_PACKAGES =
      Set.of("org.splaylist", "org.splaylist.bench.drive", "org.splaylist.bench.cbtree");

  private static final String INTERNALS = "org.splaylist.internal.";

  private Isolation() {
    super(Isolation.class.getClassLoader());
  }

  /** Returns a driver whose map is filled, but not trained. */
  public static Driver driver(Subject subject, Script script) {
    try {
      return new Isolation()
          .loadClass(DRIVER)
          .asSubclass(Driver.class)
          .getConstructor(Subject.class, Script.class)
          .newInstance(subject, script);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot set up " + subject, e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    String packageName = name.substring(0, Math.max(0, name.lastIndexOf('.')));
    if (!COPIED_PACKAGES.contains(packageName) && !name.startsWith(INTERNALS)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
