package org.splaylist.notes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Holds the table of memory-order.md against the library's bytecode. */
final class MemoryOrderTest {
  private static final Path CLASSES = Path.of("../impl/target/classes/org");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| (`.*?`) \\| (.*?) \\|");
  private static final Pattern OWN_CLASS = Pattern.compile("org/splaylist/[\\w/$]+");

  private final List<ClassNode> library = new ArrayList<>();
  private final Set<String> listed = new TreeSet<>();
  private final Set<String> unshared = new TreeSet<>();
  private final Set<String> setOnce = new TreeSet<>();

  @BeforeEach
  void readTheLibraryAndTheTable() throws IOException {
    try (Stream<Path> files = Files.walk(CLASSES)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".class")).toList()) {
        library.add(parse(Files.readAllBytes(file)));
      }
    }
    for (var row : ROW.matcher(Files.readString(Path.of("memory-order.md"))).results().toList()) {
      for (String subject : row.group(1).replace("`", "").split(", ", -1)) {
        for (String mode : row.group(2).split(", ", -1)) {
          switch (mode) {
            case "unshared" -> unshared.add(subject);
            case "guarded", "hint" -> listed.add(subject + ": plain");
            case "set once" -> {
              listed.add(subject + ": plain");
              setOnce.add(subject);
            }
            case "constant" -> listed.add(subject + ": array");
            case "plain writes" ->
                listed.addAll(List.of(subject + ": array", subject + ": " + mode));
            default -> listed.add(subject + ": " + mode);
          }
        }
      }
    }
  }

  private static ClassNode parse(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_DEBUG);
    return type;
  }

  @Test
  void theTableListsExactlyWhatTheBytecodeHas() throws AnalyzerException {
    Set<String> found = Accesses.of(library);
    found.removeIf(fact -> unshared.contains(fact.replaceFirst("\\.\\w+: .*", "")));
    assertEquals(List.of(), without(found, listed), "memory-order.md does not list these");
    assertEquals(List.of(), without(listed, found), "the library does not have these");
  }

  private static List<String> without(Set<String> all, Set<String> some) {
    return all.stream().filter(fact -> !some.contains(fact)).toList();
  }

  /** On x86 a race seldom shows that a fence is missing, so this looks for each. */
  @Test
  void aFenceFollowsEachWriteOfAFieldThatIsSetOnce() {
    Set<String> written = new TreeSet<>();
    List<String> unfenced = new ArrayList<>();
    for (ClassNode type : library) {
      for (MethodNode method : type.methods) {
        boolean pending = false;
        for (AbstractInsnNode step : method.instructions) {
          if (step instanceof FieldInsnNode field && field.getOpcode() == Opcodes.PUTFIELD) {
            String name = Accesses.simpleName(field.owner) + "." + field.name;
            written.add(name);
            pending |= setOnce.contains(name);
          } else if (step instanceof MethodInsnNode call && call.name.equals("releaseFence")) {
            pending = false;
          } else if (pending
              && step.getOpcode() >= Opcodes.IRETURN
              && step.getOpcode() <= Opcodes.RETURN) {
            unfenced.add(Accesses.simpleName(type.name) + "." + method.name);
          }
        }
      }
    }
    assertTrue(!setOnce.isEmpty() && written.containsAll(setOnce), setOnce.toString());
    assertEquals(List.of(), unfenced, "these return with no fence after the write");
  }

  @Test
  void noMapLeadsToAnUnsharedClass() {
    assertEquals(List.of(), unsharedButReachable());
  }

  @Test
  void aFieldThatSharesAPassIsSeen() {
    String passes = "Ljava/util/List<Lorg/splaylist/internal/index/ForwardPass;>;";
    for (ClassNode type : library) {
      if (type.name.endsWith("/Grave")) {
        type.fields.add(new FieldNode(0, "planted", "Ljava/util/List;", passes, null));
      }
    }
    assertEquals(List.of("ForwardPass"), unsharedButReachable());
  }

  private List<String> unsharedButReachable() {
    Set<String> shared = new HashSet<>();
    for (String root : List.of("ConcurrentSplayListMap", "ConcurrentSplayListSet")) {
      reach("org/splaylist/" + root, shared);
    }
    for (ClassNode type : library) {
      if (type.name.endsWith("View")) {
        reach(type.name, shared);
      }
      type.fields.stream()
          .filter(field -> (field.access & Opcodes.ACC_STATIC) != 0)
          .forEach(field -> reach(field, shared));
    }
    List<String> names = shared.stream().map(Accesses::simpleName).toList();
    assertTrue(names.containsAll(List.of("Grave", "RandomCoin", "SubMap")), names.toString());
    return names.stream().filter(unshared::contains).toList();
  }

  private void reach(FieldNode field, Set<String> shared) {
    OWN_CLASS
        .matcher(field.desc + field.signature)
        .results()
        .forEach(type -> reach(type.group(), shared));
  }

  /** Adds a class of the library, its relatives, and all that their fields can hold. */
  private void reach(String name, Set<String> shared) {
    if (OWN_CLASS.matcher(name).matches() && shared.add(name)) {
      for (ClassNode type : library) {
        if (type.name.equals(name)) {
          reach(type.superName, shared);
          type.fields.forEach(field -> reach(field, shared));
        } else if (type.superName.equals(name) || type.interfaces.contains(name)) {
          reach(type.name, shared);
        }
      }
    }
  }

  @Test
  void everyKindOfAccessIsSeen() throws IOException, AnalyzerException {
    String file = "/" + Type.getInternalName(Sample.class) + ".class";
    try (InputStream in = Sample.class.getResourceAsStream(file)) {
      assertEquals(
          List.of(
              ".CELL: getOpaque",
              ".cells: array",
              ".cells: plain writes",
              ".count: plain",
              ".names: collection",
              ": AtomicInteger",
              ": storeStoreFence",
              ": synchronized"),
          Accesses.of(List.of(parse(in.readAllBytes()))).stream()
              .map(fact -> fact.replace("MemoryOrderTest.Sample", ""))
              .toList());
    }
  }

  static final class Sample {
    static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

    final int[] cells = new int[1];
    final List<String> names = new ArrayList<>();
    int count;

    void race(AtomicInteger other) {
      int[] same = cells;
      synchronized (this) {
        same[0] = (int) CELL.getOpaque(cells, 0) + other.get();
      }
      VarHandle.storeStoreFence();
    }
  }
}
