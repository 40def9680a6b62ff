package org.splaylist.logs.bytecode;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.splaylist.logs.bytecode.Site.Effect;
import org.splaylist.logs.bytecode.Site.Form;

/**
 * Puts {@link Hooks} round every instruction that could touch mutable memory: a field that is not
 * final, an array's element, a variable handle, or an object of {@code java.util}. It knows no
 * class of the library. Whether the memory is shared is decided when the instruction runs. It also
 * hooks calls, handlers, loops and allocations.
 */
final class Instrumenter {
  private static final String HOOKS = Type.getInternalName(Hooks.class);
  private static final Type OBJECT = Type.getType(Object.class);

  /** In the order of the opcodes, from {@code IALOAD} and from {@code IASTORE}. */
  private static final List<Type> ELEMENTS =
      List.of(
          Type.INT_TYPE,
          Type.LONG_TYPE,
          Type.FLOAT_TYPE,
          Type.DOUBLE_TYPE,
          OBJECT,
          Type.BYTE_TYPE,
          Type.CHAR_TYPE,
          Type.SHORT_TYPE);

  /** In the order of {@link Type#getSort}, from 1. */
  private static final List<String> BOXES =
      List.of("Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

  /** The names of the JDK's methods that are taken to allocate. */
  private static final Set<String> ALLOCATING =
      Set.of(
          "add",
          "clone",
          "copyOf",
          "copyOfRange",
          "entry",
          "offer",
          "toArray",
          "toCharArray",
          "valueOf");

  private record Access(Site site, List<Type> operands, Type result) {}

  /** Has the classes as they were built, to tell which fields are final. */
  private final ClassLoader originals;

  Instrumenter(ClassLoader originals) {
    this.originals = originals;
  }

  byte[] instrument(byte[] original) {
    ClassNode type = new ClassNode();
    new ClassReader(original).accept(type, 0);
    for (MethodNode method : type.methods) {
      // An initializer runs in whichever run first needs its class, and must not change that run.
      if (!method.name.equals("<clinit>")) {
        instrument(type, method);
      }
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  private void instrument(ClassNode type, MethodNode method) {
    Set<LabelNode> passed = new HashSet<>();
    Line line = new Line(simpleName(type.name), method.name.intern(), 0);
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction.getOpcode() == Opcodes.MONITORENTER
          || Modifier.isSynchronized(method.access)) {
        throw new LinkageError(type.name + "." + method.name + " could wait for a stalled thread");
      } else if (instruction instanceof LineNumberNode number) {
        line = new Line(line.type(), line.method(), number.line);
      } else if (instruction instanceof MethodInsnNode call
          && InstrumentingLoader.isLibrary(call.owner.replace('/', '.'))) {
        int number = Hooks.register(new Hooks.Call(line, call.name.intern()));
        method.instructions.insertBefore(call, new LdcInsnNode(number));
        method.instructions.insertBefore(call, hook("call", "(I)V"));
        method.instructions.insert(call, hook("returned", "()V"));
      } else if (instruction instanceof LabelNode label) {
        passed.add(label);
      } else if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
        method.instructions.insertBefore(jump, hook("loop", "()V"));
      }
      if (allocates(instruction)) {
        hookAllocation(method.instructions, instruction, line);
      }
      Access access = accessOf(instruction, line);
      if (access != null) {
        method.instructions.insertBefore(instruction, before(access, method.maxLocals));
        method.instructions.insert(instruction, after(access.result));
      }
    }
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      hookHandler(method.instructions, block.handler, line);
    }
  }

  private static void hookHandler(InsnList code, LabelNode handler, Line line) {
    AbstractInsnNode first = handler;
    while (first.getOpcode() < 0) {
      first = first.getNext();
    }
    code.insertBefore(first, new LdcInsnNode(Hooks.register(line)));
    code.insertBefore(first, hook("caught", "(I)V"));
  }

  private static boolean allocates(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return !call.owner.startsWith("org/splaylist/")
          && !call.owner.equals("java/lang/Boolean")
          && ALLOCATING.contains(call.name);
    } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
      return !dynamic.desc.startsWith("()"); // A lambda that captures nothing is made only once.
    }
    int opcode = instruction.getOpcode();
    return opcode == Opcodes.NEW || opcode == Opcodes.NEWARRAY || opcode == Opcodes.ANEWARRAY;
  }

  private static void hookAllocation(InsnList code, AbstractInsnNode instruction, Line line) {
    InsnList hook = new InsnList();
    hook.add(new LdcInsnNode(Hooks.register(line)));
    hook.add(hook("allocation", "(I)V"));
    if (instruction.getOpcode() == Opcodes.NEW) {
      code.insert(instruction, hook); // Frames name a new object by the label just before it.
    } else {
      code.insertBefore(instruction, hook);
    }
  }

  private @Nullable Access accessOf(AbstractInsnNode instruction, Line line) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      return accessOf(field, line);
    } else if (instruction instanceof MethodInsnNode call) {
      return accessOf(call, line);
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      Site site = new Site(line, Form.ELEMENT, Effect.READ, "");
      return new Access(
          site, List.of(OBJECT, Type.INT_TYPE), ELEMENTS.get(opcode - Opcodes.IALOAD));
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      Site site = new Site(line, Form.ELEMENT, Effect.WRITE, "");
      Type element = ELEMENTS.get(opcode - Opcodes.IASTORE);
      return new Access(site, List.of(OBJECT, Type.INT_TYPE, element), Type.VOID_TYPE);
    }
    return null;
  }

  private @Nullable Access accessOf(FieldInsnNode instruction, Line line) {
    Field field = resolve(instruction);
    if (Modifier.isFinal(field.getModifiers())) {
      return null;
    }
    int opcode = instruction.getOpcode();
    boolean reads = opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC;
    Form form = Modifier.isStatic(field.getModifiers()) ? Form.STATIC : Form.FIELD;
    Type value = Type.getType(instruction.desc);
    List<Type> operands = new ArrayList<>(form == Form.FIELD ? List.of(OBJECT) : List.of());
    if (!reads) {
      operands.add(value);
    }
    String member = field.getDeclaringClass().getSimpleName() + "." + field.getName();
    Site site = new Site(line, form, reads ? Effect.READ : Effect.WRITE, member);
    return new Access(site, operands, reads ? value : Type.VOID_TYPE);
  }

  private static @Nullable Access accessOf(MethodInsnNode call, Line line) {
    boolean handle = call.owner.equals("java/lang/invoke/VarHandle");
    if (call.getOpcode() == Opcodes.INVOKESTATIC
        || call.getOpcode() == Opcodes.INVOKESPECIAL
        || !(handle || call.owner.startsWith("java/util/"))) {
      return null;
    }
    List<Type> operands = new ArrayList<>(List.of(OBJECT));
    operands.addAll(List.of(Type.getArgumentTypes(call.desc)));
    String member = simpleName(call.owner) + "." + call.name;
    Site site =
        handle
            ? new Site(line, Form.HANDLE, effectOf(call.name), "")
            : new Site(line, Form.CALL, Effect.UPDATE, member);
    return new Access(site, operands, Type.getReturnType(call.desc));
  }

  private static String simpleName(String internalName) {
    return internalName.substring(internalName.lastIndexOf('/') + 1);
  }

  private static Effect effectOf(String accessMode) {
    if (accessMode.startsWith("set")) {
      return Effect.WRITE;
    } else if (accessMode.contains("ompareAndSet")) {
      return Effect.COMPARE_AND_SET;
    }
    return accessMode.contains("And") ? Effect.UPDATE : Effect.READ;
  }

  private Field resolve(FieldInsnNode instruction) {
    try {
      Class<?> owner = Class.forName(instruction.owner.replace('/', '.'), false, originals);
      for (Class<?> type = owner; type != null; type = type.getSuperclass()) {
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().equals(instruction.name)) {
            return field;
          }
        }
      }
      return owner.getField(instruction.name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + instruction.owner + "." + instruction.name, e);
    }
  }

  /** Moves the operands to spare locals, shows them to the hook, and puts them back. */
  private static InsnList before(Access access, int firstSpare) {
    InsnList code = new InsnList();
    List<Type> operands = access.operands;
    for (int i = operands.size() - 1; i >= 0; i--) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ISTORE), firstSpare + 2 * i));
    }
    code.add(new LdcInsnNode(operands.size()));
    code.add(new TypeInsnNode(Opcodes.ANEWARRAY, OBJECT.getInternalName()));
    for (int i = 0; i < operands.size(); i++) {
      code.add(new InsnNode(Opcodes.DUP));
      code.add(new LdcInsnNode(i));
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), firstSpare + 2 * i));
      box(code, operands.get(i));
      code.add(new InsnNode(Opcodes.AASTORE));
    }
    code.add(new LdcInsnNode(Hooks.register(access.site)));
    code.add(hook("before", "([Ljava/lang/Object;I)V"));
    for (int i = 0; i < operands.size(); i++) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), firstSpare + 2 * i));
    }
    return code;
  }

  private static InsnList after(Type result) {
    InsnList code = new InsnList();
    int size = result.getSize();
    code.add(
        new InsnNode(size == 0 ? Opcodes.ACONST_NULL : size == 1 ? Opcodes.DUP : Opcodes.DUP2));
    box(code, result);
    code.add(hook("after", "(Ljava/lang/Object;)V"));
    return code;
  }

  private static void box(InsnList code, Type type) {
    if (type.getSort() >= Type.BOOLEAN && type.getSort() <= Type.DOUBLE) {
      String box = "java/lang/" + BOXES.get(type.getSort() - Type.BOOLEAN);
      String descriptor = "(" + type.getDescriptor() + ")L" + box + ";";
      code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, box, "valueOf", descriptor));
    }
  }

  private static MethodInsnNode hook(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, HOOKS, name, descriptor);
  }
}
