package org.splaylist.proofs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/**
 * A running OCaml program, made of Coq's definitions, that answers each line with a line.
 *
 * <p>Its folder holds {@code Extract.v}, which ends in a {@code Separate Extraction}, and OCaml
 * files, one of which calls {@code Wire.serve}. The extraction must name {@code Z.of_N} and {@code
 * N.to_nat}, whose types {@code wire.ml} converts.
 */
public final class Extracted implements AutoCloseable {
  /** How {@code Wire.serve} reports an exception. */
  private static final String ERROR = "error: ";

  private final Process process;
  private final BufferedWriter requests;
  private final BufferedReader answers;

  private Extracted(Process process) {
    this.process = process;
    this.requests = process.outputWriter(UTF_8);
    this.answers = process.inputReader(UTF_8);
  }

  /** Starts the program whose sources are in a folder, after building it if that is due. */
  public static Extracted start(Path sources) throws IOException, InterruptedException {
    return start(sources, Development.ofProject());
  }

  static Extracted start(Path sources, Development development)
      throws IOException, InterruptedException {
    String program = Extraction.build(sources, development).toString();
    return new Extracted(new ProcessBuilder(program).redirectErrorStream(true).start());
  }

  /** Sends a line, and returns the answer. Throws if the program raised an exception, or ended. */
  public String ask(String request) {
    if (request.contains("\n")) {
      throw new IllegalArgumentException("a request is one line: " + request);
    }
    try {
      requests.append(request).append('\n').flush();
      String answer = answers.readLine();
      if (answer == null || answer.startsWith(ERROR)) {
        throw new IOException(answer == null ? "the program has ended" : answer);
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException("no answer to '" + request + "': " + e.getMessage(), e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly();
  }
}
