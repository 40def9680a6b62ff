package org.splaylist.logs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.splaylist.proofs.Coq;
import org.splaylist.proofs.Extracted;

/** Each check rejects a library in which one method gives a constant answer. */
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
    ClassLoader library = new Planted("org/splaylist/internal/" + type + ".class", method, answer);
    long seed = 0;
    Optional<String> report = Optional.empty();
    try (Validation validation = new Validation(library, models)) {
      while (!report.orElse("").contains(reason) && seed < RUNS) {
        report = validation.rejectionOf(++seed);
      }
    }
    assertTrue(report.orElse("").contains(reason), report.orElse("It was accepted."));
    try (Validation afresh = new Validation(library, models)) {
      assertEquals(report, afresh.rejectionOf(seed));
    }
  }

  private static final class Planted extends ClassLoader {
    private final String file;
    private final String method;
    private final boolean answer;

    Planted(String file, String method, boolean answer) {
      super(RejectionTest.class.getClassLoader());
      this.file = file;
      this.method = method;
      this.answer = answer;
    }

    @Override
    public InputStream getResourceAsStream(String name) {
      if (!name.equals(file)) {
        return super.getResourceAsStream(name);
      }
      ClassNode type = new ClassNode();
      try (InputStream original = super.getResourceAsStream(name)) {
        new ClassReader(original).accept(type, 0);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      MethodNode old = type.methods.stream().filter(m -> m.name.equals(method)).findAny().get();
      MethodNode constant = new MethodNode(old.access, old.name, old.desc, null, null);
      constant.visitInsn(answer ? Opcodes.ICONST_1 : Opcodes.ICONST_0);
      constant.visitInsn(Opcodes.IRETURN);
      type.methods.set(type.methods.indexOf(old), constant);
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      return new ByteArrayInputStream(writer.toByteArray());
    }
  }
}
