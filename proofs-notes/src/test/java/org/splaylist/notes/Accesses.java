package org.splaylist.notes;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** What bytecode says about memory order, as facts such as "Node.leaf: volatile". */
final class Accesses {
  private static final String HANDLE = "java/lang/invoke/VarHandle";

  private static final Pattern SYNCHRONIZER =
      Pattern.compile(
          "java/util/concurrent/(?!ConcurrentNavigableMap$|ThreadLocalRandom$).*|.*/Unsafe");

  /** The map's own views count as its classes do. */
  private static final Pattern COLLECTION =
      Pattern.compile("Ljava/util/(?!function/|Comparator;|concurrent/ConcurrentNavigableMap;).*");

  private final Set<String> facts = new TreeSet<>();

  private Accesses() {}

  static Set<String> of(Collection<ClassNode> classes) throws AnalyzerException {
    Accesses found = new Accesses();
    for (ClassNode type : classes) {
      type.fields.forEach(field -> found.declaration(type, field));
      for (MethodNode method : type.methods) {
        found.code(type, method);
      }
    }
    return found.facts;
  }

  static String simpleName(String internalName) {
    return internalName.substring(internalName.lastIndexOf('/') + 1).replace('$', '.');
  }

  private void add(String subject, String mode) {
    facts.add(subject + ": " + mode);
  }

  private void declaration(ClassNode type, FieldNode field) {
    if ((field.access & Opcodes.ACC_SYNTHETIC) != 0) {
      return;
    }
    String name = simpleName(type.name) + "." + field.name;
    if ((field.access & Opcodes.ACC_VOLATILE) != 0) {
      add(name, "volatile");
    } else if ((field.access & Opcodes.ACC_FINAL) == 0) {
      add(name, "plain");
    } else if (COLLECTION.matcher(field.desc).matches()) {
      add(name, "collection");
    }
    if (field.desc.startsWith("[")) {
      add(name, "array");
    }
  }

  private void code(ClassNode type, MethodNode method) throws AnalyzerException {
    String name = simpleName(type.name);
    if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0) {
      add(name, "synchronized");
    }
    Frame<SourceValue>[] frames = new Analyzer<>(new Origins()).analyze(type.name, method);
    for (int i = 0; i < frames.length; i++) {
      AbstractInsnNode step = method.instructions.get(i);
      int opcode = step.getOpcode();
      if (opcode == Opcodes.MONITORENTER) {
        add(name, "synchronized");
      } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
        fieldsAt(frames[i], 2).forEach(array -> add(array, "plain writes"));
      } else if (step instanceof MethodInsnNode call) {
        call(name, call, frames[i]);
      }
    }
  }

  private void call(String caller, MethodInsnNode call, Frame<SourceValue> frame) {
    if (call.owner.equals(HANDLE)) {
      Set<String> handles =
          call.getOpcode() == Opcodes.INVOKESTATIC
              ? Set.of()
              : fieldsAt(frame, Type.getArgumentCount(call.desc));
      (handles.isEmpty() ? Set.of(caller) : handles).forEach(handle -> add(handle, call.name));
    } else if (SYNCHRONIZER.matcher(call.owner).matches()) {
      add(caller, simpleName(call.owner));
    } else if (call.name.equals("arraycopy")) {
      fieldsAt(frame, 2).forEach(array -> add(array, "plain writes"));
    }
  }

  /** Returns the fields from which the operand so far below the top may have been loaded. */
  private static Set<String> fieldsAt(Frame<SourceValue> frame, int depth) {
    Set<String> fields = new TreeSet<>();
    for (AbstractInsnNode origin : frame.getStack(frame.getStackSize() - 1 - depth).insns) {
      if (origin instanceof FieldInsnNode load) {
        fields.add(simpleName(load.owner) + "." + load.name);
      }
    }
    return fields;
  }

  /** Follows a value through local variables. */
  private static final class Origins extends SourceInterpreter {
    Origins() {
      super(Opcodes.ASM9);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode copy, SourceValue value) {
      return value;
    }
  }
}
