package org.splaylist.bench.load;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.splaylist.bench.plan.Subject;

/**
 * Gives a map its own copy of the timed loops, the library and the CBTree. The JIT compiler then
 * sees one class of map at each call, and the branches of one setting, as it would in a JVM that
 * ran nothing else. A baseline's copy of the library comes from another build, and from there
 * alone.
 */
public final class Isolation extends ClassLoader {
  private static final String DRIVER = "org.splaylist.bench.drive.MapDriver";
  private static final String MAP = "org.splaylist.ConcurrentSplayListMap";
  private static final Set<String> COPIED_PACKAGES =
      Set.of("org.splaylist.bench.drive", "org.splaylist.bench.cbtree");

  private static final String INTERNALS = "org.splaylist.internal.";

  private final @Nullable String library;

  private Isolation(@Nullable String library) {
    super(Isolation.class.getClassLoader());
    this.library = library;
  }

  /** Throws unless this is a jar or a folder of classes that has the map. */
  public static void requireLibrary(Path library) {
    try {
      readFrom(library, fileOf(MAP));
    } catch (IOException e) {
      throw new IllegalArgumentException(library + " is no jar or folder that has " + MAP, e);
    }
  }

  /** Returns a driver whose map is filled, but not trained. */
  public static Driver driver(Subject subject, Script script) {
    try {
      return new Isolation(subject.library())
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
    if (!COPIED_PACKAGES.contains(packageOf(name)) && !isOfLibrary(name)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : findClass(name);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try {
      byte[] bytes =
          library != null && isOfLibrary(name)
              ? readFrom(Path.of(library), fileOf(name))
              : readOwn(fileOf(name));
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  private byte[] readOwn(String file) throws IOException {
    try (InputStream in = getResourceAsStream(file)) {
      if (in == null) {
        throw new NoSuchFileException(file);
      }
      return in.readAllBytes();
    }
  }

  private static byte[] readFrom(Path library, String file) throws IOException {
    if (Files.isDirectory(library)) {
      return Files.readAllBytes(library.resolve(file));
    }
    try (ZipFile jar = new ZipFile(library.toFile())) {
      ZipEntry entry = jar.getEntry(file);
      if (entry == null) {
        throw new NoSuchFileException(file);
      }
      return jar.getInputStream(entry).readAllBytes();
    }
  }

  private static boolean isOfLibrary(String name) {
    return packageOf(name).equals("org.splaylist") || name.startsWith(INTERNALS);
  }

  private static String packageOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }

  private static String fileOf(String name) {
    return name.replace('.', '/') + ".class";
  }
}
