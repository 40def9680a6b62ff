package org.splaylist.lincheck;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites a class so that it tells {@link Reached} of each access that may be shared, and of each
 * backward jump that it takes. Every retry ends in such a jump.
 *
 * <p>An access may be shared if it is of a field that is not final or of an array's element, or if
 * it calls a variable handle, a queue or a class of {@code java.util.concurrent}.
 */
final class Marker {
  /**
   * An access or a jump of the source. The copies that javac makes of a {@code finally} share one.
   *
   * @param method as {@code Class.name}. A lambda counts as the method that has it
   */
  record Mark(String method, int line, String what) {}

  /** A mark's number is its position here. */
  final List<Mark> marks = new ArrayList<>();

  byte[] rewrite(byte[] original) throws ClassNotFoundException {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      if (!method.name.equals("<clinit>")) {
        String owner = type.name.substring(type.name.lastIndexOf('/') + 1);
        rewrite(
            owner + "." + method.name.replaceAll("^lambda\\$|\\$\\d+$", ""), method.instructions);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void rewrite(String method, InsnList code) throws ClassNotFoundException {
    Set<LabelNode> passed = new HashSet<>();
    int line = 0;
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction instanceof LabelNode label) {
        passed.add(label);
      } else if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
        divert(code, jump, call(new Mark(method, line, "backward jump")));
      } else if (instruction instanceof FieldInsnNode field && !isFinal(field)) {
        code.insertBefore(field, call(new Mark(method, line, field.name)));
      } else if (instruction instanceof MethodInsnNode callee && isShared(callee)) {
        code.insertBefore(callee, call(new Mark(method, line, callee.name + "()")));
      } else if ((opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
          || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)) {
        code.insertBefore(instruction, call(new Mark(method, line, "element")));
      }
    }
  }

  /** Sends the jump through the mark, at the method's end, so that it counts only when taken. */
  private static void divert(InsnList code, JumpInsnNode jump, InsnList mark) {
    AbstractInsnNode atTarget = jump.label;
    while (!(atTarget instanceof FrameNode)) {
      atTarget = atTarget.getNext();
    }
    FrameNode frame = (FrameNode) atTarget;
    LabelNode detour = new LabelNode();
    code.add(detour);
    code.add(
        new FrameNode(
            Opcodes.F_NEW,
            frame.local.size(),
            frame.local.toArray(),
            frame.stack.size(),
            frame.stack.toArray()));
    code.add(mark);
    code.add(new JumpInsnNode(Opcodes.GOTO, jump.label));
    jump.label = detour;
  }

  private InsnList call(Mark mark) {
    InsnList code = new InsnList();
    if (!marks.contains(mark)) {
      marks.add(mark);
    }
    code.add(new LdcInsnNode(marks.indexOf(mark)));
    code.add(
        new MethodInsnNode(
            Opcodes.INVOKESTATIC, Type.getInternalName(Reached.class), "mark", "(I)V"));
    return code;
  }

  private static boolean isShared(MethodInsnNode call) {
    return call.owner.equals("java/lang/invoke/VarHandle")
        || call.owner.equals("java/util/Queue")
        || (call.owner.startsWith("java/util/concurrent/")
            && !call.owner.endsWith("/ThreadLocalRandom")
            && !call.owner.endsWith("Map"));
  }

  private static boolean isFinal(FieldInsnNode access) throws ClassNotFoundException {
    Class<?> owner =
        Class.forName(access.owner.replace('/', '.'), false, Marker.class.getClassLoader());
    for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(access.name)) {
          return Modifier.isFinal(field.getModifiers());
        }
      }
    }
    return true; // Only an interface's constant is declared by no superclass.
  }
}
