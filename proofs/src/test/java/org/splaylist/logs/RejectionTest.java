package org.splaylist.logs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.splaylist.proofs.Coq;
import org.splaylist.proofs.Extracted;

/**
 * Each check rejects a library in which a method or a call gives a constant answer, or is skipped.
 */
class RejectionTest {
  private static final int RUNS = 500;

  private static Extracted models;

  @BeforeAll
  static void startModels() throws Exception {
    assumeTrue(Coq.isAvailable());
    models = Extracted.start(LogValidationTest.MODELS);
  }

  @AfterAll
  static void stopModels() {
    if (models != null) {
      models.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "list/LeafList, tryFreeze, true, the list's model would",
    "map/Lookup, isAppend, true, NullPointerException",
    "index/ForwardPass, ascendsWithHit, false, the locking model leads to",
    "index/Tower, tryLock, true, is written under its lock",
    "map/Rebalancer, admits, true, not seen beside its owner",
    "index/Towers, tryDemote, true, livelock",
    "index/Withdrawal, tryWithdraw, true, NOTHING_REMOVED_IS_KEPT"
  })
  void aBugIsRejectedAndItsSeedRepeatsIt(String type, String method, boolean answer, String reason)
      throws Exception {
    ClassLoader library = new Planted(type, method, code -> answerAlways(code, answer));
    Rejected rejected = firstRejected(library, reason);
    try (Validation afresh = new Validation(library, models)) {
      assertEquals(Optional.of(rejected.report), afresh.rejectionOf(rejected.seed));
    }
  }

  /** Each line has a method, a callee whose call there it botches, and what the model objects. */
  @ParameterizedTest
  @CsvSource({
    // Dating: by the writer, by a reader, and of what follows a claim.
    "list/LeafList, tryReplace, date, skipped, swap time",
    "list/LeafList, settle, date, skipped, swap time",
    "list/LeafList, settle, isCommitted, false, the list's model would",
    // Trimming: too soon, never, and of a merged node's last leaf.
    "list/Versions, pinOrTrim, newestIn, null, would do no more",
    "list/Versions, pinOrTrim, remove, skipped, keeps a version that no snapshot sees",
    "list/LeafList, tryMerge, retain, skipped, read clock",
    // Helping: a write over a claim, a merge that does not help, and an expectation not tested.
    "list/LeafList, trySwap, isVoid, true, the list's model would",
    "map/Writes, merge, help, skipped, read state",
    "map/Evaluation, locate, expects, true, refused"
  })
  void theListsModelRejectsABugInSnapshotsOrBatches(
      String type, String method, String callee, String result, String reason) throws Exception {
    Rejected rejected =
        firstRejected(new Planted(type, method, code -> botch(code, callee, result)), reason);
    assertFalse(rejected.report.contains("the run then failed"), rejected.report);
  }

  private record Rejected(long seed, String report) {}

  private static Rejected firstRejected(ClassLoader library, String reason) throws Exception {
    String last = "It was accepted.";
    try (Validation validation = new Validation(library, models)) {
      for (long seed = 1; seed <= RUNS; seed++) {
        last = validation.rejectionOf(seed).orElse(last);
        if (last.lines().findFirst().orElseThrow().contains(reason)) {
          return new Rejected(seed, last);
        }
      }
    }
    throw new AssertionError(last);
  }

  private static void answerAlways(MethodNode method, boolean answer) {
    method.instructions.clear();
    method.tryCatchBlocks.clear();
    method.localVariables = null;
    method.visitInsn(answer ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
    method.visitInsn(Opcodes.IRETURN);
  }

  /** Replaces each call by a constant, or by nothing. */
  private static void botch(MethodNode method, String callee, String result) {
    boolean found = false;
    for (AbstractInsnNode instruction : method.instructions.toArray()) {
      if (instruction instanceof MethodInsnNode call && call.name.equals(callee)) {
        InsnList instead = new InsnList();
        for (Type argument : Type.getArgumentTypes(call.desc)) {
          instead.insert(new InsnNode(argument.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP));
        }
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
          instead.add(new InsnNode(Opcodes.POP));
        }
        instead.add(
            new InsnNode(
                switch (result) {
                  case "true" -> Opcodes.ICONST_1;
                  case "false" -> Opcodes.ICONST_0;
                  case "null" -> Opcodes.ACONST_NULL;
                  default -> Opcodes.NOP;
                }));
        method.instructions.insert(call, instead);
        method.instructions.remove(call);
        found = true;
      }
    }
    assertTrue(found, method.name + " does not call " + callee);
  }

  private static final class Planted extends ClassLoader {
    private final String file;
    private final String method;
    private final Consumer<MethodNode> bug;

    Planted(String type, String method, Consumer<MethodNode> bug) {
      super(RejectionTest.class.getClassLoader());
      this.file = "org/splaylist/internal/" + type + ".class";
      this.method = method;
      this.bug = bug;
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      if (name.equals(file)) {
        return changed(name, method, bug);
      }
      // The library writes to a list as it is loaded, which a bug could make fail.
      return name.endsWith("/map/SplayList.class")
          ? changed(name, "<clinit>", code -> botch(code, "run", "skipped"))
          : super.getResourceAsStream(name);
    }

    private InputStream changed(String name, String method, Consumer<MethodNode> change) {
      ClassNode type = new ClassNode();
      try (InputStream original = super.getResourceAsStream(name)) {
        new ClassReader(original).accept(type, 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      change.accept(
          type.methods.stream().filter(m -> m.name.equals(method)).findAny().orElseThrow());
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      return new ByteArrayInputStream(writer.toByteArray());
    }
  }
}
