package org.splaylist.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It keeps exit code 1 for a violation, which the JVM would give to any crash. */
@Command(
    name = "splaylist",
    description = "Tries ConcurrentSplayListMap on a workload.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT)
public final class Main {
  static final int SOUND = 0;
  static final int VIOLATION = 1;
  static final int BAD_INPUT = 2;
  static final int UNFINISHED = 3;

  private Main() {}

  public static void main(String[] args) {
    int code = UNFINISHED;
    try {
      Replay replay = new Replay(System.in, new LockstepCheck());
      code = run(replay, writer(FileDescriptor.out), writer(FileDescriptor.err), args);
    } finally {
      System.exit(code);
    }
  }

  static int run(Replay replay, PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      code =
          new CommandLine(new Main())
              .addSubcommand(replay)
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setCaseInsensitiveEnumValuesAllowed(true)
              .setParameterExceptionHandler((e, given) -> explainUsage(e, err))
              .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err))
              .execute(args);
    } catch (RuntimeException | Error e) {
      code = explain(e, err);
    }
    if (out.checkError() && code == SOUND) {
      code = explain(Failure.unfinished("cannot write to standard output"), err);
    }
    err.flush();
    return code;
  }

  private static int explainUsage(ParameterException mistake, PrintWriter err) {
    err.println("splaylist: " + Terminal.line(String.valueOf(mistake.getMessage())));
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.print(mistake.getCommandLine().getHelp().fullSynopsis());
    return BAD_INPUT;
  }

  static int explain(Throwable thrown, PrintWriter err) {
    if (thrown instanceof Failure failure) {
      err.println("splaylist: " + failure.getMessage());
      return failure.exitCode();
    } else if (thrown instanceof OutOfMemoryError) {
      err.println("splaylist: out of memory; give Java more, as with JDK_JAVA_OPTIONS=-Xmx8g");
    } else {
      err.println("splaylist: the command itself failed, which says nothing about the map");
      StringWriter stack = new StringWriter();
      thrown.printStackTrace(new PrintWriter(stack));
      err.println(Terminal.lines(stack.toString()));
    }
    return UNFINISHED;
  }

  /** System.out would hide a failed write, and on JDK 17 garble keys in an ASCII locale. */
  private static PrintWriter writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), true, UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"splaylist " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
