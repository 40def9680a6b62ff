package org.splaylist.logs;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import org.splaylist.logs.bytecode.InstrumentingLoader;
import org.splaylist.proofs.Extracted;

/** Validates runs of the library that a class loader has. Only one may be running at a time. */
public final class Validation implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final LongFunction<Optional<String>> validator;

  @SuppressWarnings("unchecked") // That is the validator's interface, in any class loader.
  public Validation(ClassLoader library, Extracted models) throws ReflectiveOperationException {
    UnaryOperator<String> ask = models::ask;
    validator =
        (LongFunction<Optional<String>>)
            new InstrumentingLoader(library)
                .loadClass(Validation.class.getPackageName() + ".check.Validator")
                .getConstructor(UnaryOperator.class, Executor.class)
                .newInstance(ask, threads);
  }

  /** Runs one seed, and returns a report unless its log is accepted. */
  public Optional<String> rejectionOf(long seed) {
    return validator.apply(seed);
  }

  @Override
  public void close() {
    threads.shutdown();
  }
}
