package org.splaylist.logs.bytecode;

import java.io.IOException;
import java.io.InputStream;

/**
 * Loads the project's classes afresh from another loader's class path: the library's with hooks,
 * and the checkers' as they are, so that they link against the instrumented library.
 */
public final class InstrumentingLoader extends ClassLoader {
  private final ClassLoader source;
  private final Instrumenter instrumenter;

  public InstrumentingLoader(ClassLoader source) {
    super(source);
    this.source = source;
    this.instrumenter = new Instrumenter(source);
  }

  /** Returns whether the class is the library's. */
  public static boolean isLibrary(String className) {
    return className.startsWith("org.splaylist.internal.")
        || className.substring(0, className.lastIndexOf('.') + 1).equals("org.splaylist.");
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("org.splaylist.") || name.startsWith(Hooks.class.getPackageName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = source.getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] original = in.readAllBytes();
      byte[] code = isLibrary(name) ? instrumenter.instrument(original) : original;
      return defineClass(name, code, 0, code.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
